package baseline

import (
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// pairing is a bipartite matching of claims and entries, in which an entry takes as many claims as its count.
// A finding with several origins fits several entries, so the first that fits may be the only one for another finding.
type pairing struct {
	baseline Baseline
	byDecl   map[check.Decl][]Entry
	fitting  map[*claim][]Entry // the best first
	holders  map[Entry][]*claim
	parked   []bool // for each finding
}

func newPairing(b Baseline, findings int) *pairing {
	p := &pairing{b, map[check.Decl][]Entry{}, map[*claim][]Entry{}, map[Entry][]*claim{}, make([]bool, findings)}
	for _, e := range slices.SortedFunc(maps.Keys(b), compare) {
		p.byDecl[e.decl()] = append(p.byDecl[e.decl()], e)
	}
	return p
}

// settle finds entries for the claims of findings that are not yet parked, by each likeness in turn.
func (p *pairing) settle(claims []*claim, likenesses ...likeness) {
	waiting := slices.DeleteFunc(slices.Clone(claims), func(c *claim) bool {
		return !slices.ContainsFunc(c.parks, func(i int) bool { return !p.parked[i] })
	})
	claims = slices.Clone(waiting)
	for _, like := range likenesses {
		for _, c := range claims {
			p.widen(c, like)
		}
		waiting = slices.DeleteFunc(waiting, func(c *claim) bool {
			if !p.seat(c, map[Entry]bool{}) {
				return false
			}
			for _, i := range c.parks {
				p.parked[i] = true
			}
			return true
		})
	}
}

// widen adds the entries that fit c by a likeness, from its own declaration and those on its way.
func (p *pairing) widen(c *claim, like likeness) {
	for _, step := range append([]check.Step{{Decl: c.Decl}}, c.Steps...) {
		for _, e := range p.byDecl[step.Decl] {
			if like(e, c.Finding) && !slices.Contains(p.fitting[c], e) {
				p.fitting[c] = append(p.fitting[c], e)
			}
		}
	}
}

// seat gives c an entry, if need be one whose holder can take another.
func (p *pairing) seat(c *claim, tried map[Entry]bool) bool {
	for _, e := range p.fitting[c] {
		if len(p.holders[e]) < p.baseline[e] {
			p.holders[e] = append(p.holders[e], c)
			return true
		}
	}
	for _, e := range p.fitting[c] {
		if tried[e] {
			continue
		}
		tried[e] = true
		for i, holder := range p.holders[e] {
			if p.seat(holder, tried) {
				p.holders[e][i] = c
				return true
			}
		}
	}
	return false
}

func (p *pairing) used() Baseline {
	used := Baseline{}
	for e, holders := range p.holders {
		used[e] = len(holders)
	}
	return used
}
