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
	for at, others := range s.dom.Absorbed() {
		from := node(at)
		for _, a := range others {
			to := node(a.Origin())
			from.stands = append(from.stands, to)
			if name := s.originName(a); !slices.Contains(to.names, name) {
				to.names = append(to.names, name)
			}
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
	return Origin{What: s.originName(a), Pos: a.Origin().Pos()}
}

func (s *survey) originName(a *value.Atom) string {
	switch {
	case a.Label() != "":
		return s.prog.Shorten(a.Label())
	case a.Callee() != nil:
		return a.Callee().Label
	case a.Source() == value.FromLibrary && a.ReadFrom() != nil:
		return s.prog.Shorten(a.ReadFrom().Owner.Name + "." + a.ReadFrom().Name)
	case a.Type() != nil && a.Type() != s.prog.AnyCoded:
		return s.prog.Shorten(a.Type().Name)
	}
	return ""
}
