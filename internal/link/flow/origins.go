package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/source"
)

// Origins says which origins one that is named may stand for. It knows what has merged anywhere in the program, so it
// may give more than can arrive at one place, but not fewer.
type Origins struct {
	byPos map[source.Pos]*originNode
}

type originNode struct {
	names  []string // of the errors that arise there
	stands []*originNode
}

func (s *survey) findOrigins() Origins {
	o, bySite := Origins{map[source.Pos]*originNode{}}, map[program.Site]*originNode{}
	node := func(at program.Site) *originNode {
		if bySite[at] == nil {
			if o.byPos[at.Pos()] == nil {
				o.byPos[at.Pos()] = new(originNode)
			}
			bySite[at] = o.byPos[at.Pos()]
		}
		return bySite[at]
	}
	for _, loss := range s.dom.Absorbed() {
		from, to := node(loss.Kept), node(loss.Lost.At)
		from.stands = append(from.stands, to)
		if name := s.originName(loss); !slices.Contains(to.names, name) {
			to.names = append(to.names, name)
		}
	}
	return o
}

// Behind returns the names of origins, and of all that they stand for, sorted.
func (o Origins) Behind(origins []Origin) (names []string) {
	seen := map[*originNode]bool{nil: true}
	var work []*originNode
	for _, origin := range origins {
		names, work = append(names, origin.What), append(work, o.byPos[origin.Pos])
	}
	for ; len(work) > 0; work = work[1:] {
		if n := work[0]; !seen[n] {
			seen[n], names, work = true, append(names, n.names...), append(work, n.stands...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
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
