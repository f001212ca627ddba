package flow

import (
	"maps"
	"slices"
	"strings"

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
	pos    source.Pos
	in     *callerNode // nil outside the project
	names  []int       // of the errors that arise there
	stands []*originNode
}

// A callerNode is a function, with those that call it.
type callerNode struct {
	name    string // without its package and receiver
	callers []*callerNode
}

func (s *survey) callerNodeOf(fn *program.Function, known map[*program.Function]*callerNode) *callerNode {
	if known[fn] == nil {
		name, _, _ := strings.Cut(fn.ShortName(), "[")
		n := &callerNode{name: name}
		known[fn] = n
		for _, caller := range s.reaches().callers[fn] {
			n.callers = append(n.callers, s.callerNodeOf(caller, known))
		}
	}
	return known[fn]
}

func (s *survey) findOrigins() Origins {
	functions := map[*program.Function]*callerNode{}
	o, bySite := Origins{byPos: map[source.Pos]*originNode{}}, map[program.Site]*originNode{}
	node := func(at program.Site) *originNode {
		if bySite[at] == nil {
			if o.byPos[at.Pos()] == nil {
				o.byPos[at.Pos()] = &originNode{id: len(o.byPos), pos: at.Pos()}
				if at.IsValid() && at.Func.Pkg.Own {
					o.byPos[at.Pos()].in = s.callerNodeOf(at.Func, functions)
				}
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

// All returns origin, and all that it stands for.
func (o Origins) All(origin Origin) []Origin {
	all, start := []Origin{origin}, o.byPos[origin.Pos]
	if start == nil {
		return all
	}
	seen := map[*originNode]bool{start: true}
	for work := []*originNode{start}; len(work) > 0; work = work[1:] {
		for _, next := range work[0].stands {
			if seen[next] {
				continue
			}
			seen[next], work = true, append(work, next)
			for _, name := range next.names {
				all = append(all, Origin{What: o.names[name], Pos: next.pos})
			}
		}
	}
	return all
}

// MayBeBelow reports whether an origin that has merged with another may be in a function with a bare name, or in what that calls.
func (o Origins) MayBeBelow(origin Origin, name string) bool {
	n := o.byPos[origin.Pos]
	if n == nil || n.in == nil {
		return true
	}
	seen := map[*callerNode]bool{n.in: true}
	for work := []*callerNode{n.in}; len(work) > 0; work = work[1:] {
		if work[0].name == name {
			return true
		}
		for _, caller := range work[0].callers {
			if !seen[caller] {
				seen[caller], work = true, append(work, caller)
			}
		}
	}
	return false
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
