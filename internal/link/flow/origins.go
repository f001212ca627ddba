package flow

import (
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/source"
)

// Origins says which origins one that is named may stand for. It knows what has merged anywhere in the program, so it
// may give more than can arrive at one place, but not fewer.
type Origins struct {
	byPos map[source.Pos]*originNode
	names []string // sorted
}

type originNode struct {
	id     int
	names  []int // of the errors that arise there
	stands []*originNode
}

func (s *survey) findOrigins() Origins {
	o, bySite := Origins{byPos: map[source.Pos]*originNode{}}, map[program.Site]*originNode{}
	node := func(at program.Site) *originNode {
		if bySite[at] == nil {
			if o.byPos[at.Pos()] == nil {
				o.byPos[at.Pos()] = &originNode{id: len(o.byPos)}
			}
			bySite[at] = o.byPos[at.Pos()]
		}
		return bySite[at]
	}
	named := map[string][]*originNode{}
	for _, loss := range s.dom.Absorbed() {
		from, to, name := node(loss.Kept), node(loss.Lost.At), s.originName(loss)
		from.stands, named[name] = append(from.stands, to), append(named[name], to)
	}
	o.names = slices.Sorted(maps.Keys(named))
	for i, name := range o.names {
		for _, n := range named[name] {
			if !slices.Contains(n.names, i) {
				n.names = append(n.names, i)
			}
		}
	}
	return o
}

// Behind returns the names of origins, and of all that they stand for, sorted.
func (o Origins) Behind(origins []*Origin) (names []string) {
	seen, isBehind := make([]bool, len(o.byPos)), make([]bool, len(o.names))
	var visit func(*originNode)
	visit = func(n *originNode) {
		seen[n.id] = true
		for _, name := range n.names {
			isBehind[name] = true
		}
		for _, next := range n.stands {
			if !seen[next.id] {
				visit(next)
			}
		}
	}
	for _, origin := range origins {
		if n := o.byPos[origin.Pos]; n != nil && !seen[n.id] {
			visit(n)
		}
	}
	for i, name := range o.names {
		if isBehind[i] {
			names = append(names, name)
		}
	}
	for _, origin := range origins {
		if i, found := slices.BinarySearch(names, origin.What); !found {
			names = slices.Insert(names, i, origin.What)
		}
	}
	return names
}

// originOf describes where an error or its text comes from.
func (s *survey) originOf(a *value.Atom) Origin {
	return Origin{What: s.originName(new(value.LossOf(program.Site{}, a))), Pos: a.Origin().Pos()}
}

func (s *survey) originName(of *value.Loss) string {
	switch {
	case of.Lost.Label != "":
		return s.prog.Shorten(of.Lost.Label)
	case of.Lost.Callee != nil:
		return of.Lost.Callee.Label
	case of.ReadFrom != nil:
		return s.prog.Shorten(of.ReadFrom.Owner.Name + "." + of.ReadFrom.Name)
	case of.Type != nil && of.Type != s.prog.AnyCoded:
		return s.prog.Shorten(of.Type.Name)
	}
	return ""
}
