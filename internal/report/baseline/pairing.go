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
	waiting := p.waiting(claims)
	claims = slices.Clone(waiting)
	for _, like := range likenesses {
		for _, c := range claims {
			p.widen(c, like)
		}
		waiting = p.seatAll(waiting)
	}
}

// settleLeftOver is settle for a likeness that is costly to judge, and that may hold between any two declarations.
// It looks only at the declarations that have an entry to spare, and at those that have a finding without one.
func (p *pairing) settleLeftOver(claims []*claim, like likeness) {
	waiting := p.waiting(claims)
	if len(waiting) == 0 {
		return
	}
	lacking, sparing := map[check.Decl]bool{}, map[check.Decl]bool{}
	for _, c := range waiting {
		lacking[c.Decl] = true
	}
	spare := slices.SortedFunc(maps.Keys(p.baseline.Without(p.used())), compare)
	for _, e := range spare {
		sparing[e.decl()] = true
	}
	for _, c := range claims {
		var candidates []Entry
		// In its own declaration a finding may take a spare entry and leave its own to another.
		if lacking[c.Decl] && sparing[c.Decl] {
			candidates = p.byDecl[c.Decl]
		}
		if !p.isParked(c) {
			candidates = slices.Concat(candidates, spare)
		}
		p.offer(c, candidates, like)
	}
	p.seatAll(waiting)
}

func (p *pairing) isParked(c *claim) bool {
	return !slices.ContainsFunc(c.parks, func(i int) bool { return !p.parked[i] })
}

// waiting returns the claims of the findings that are not yet parked.
func (p *pairing) waiting(claims []*claim) []*claim {
	return slices.DeleteFunc(slices.Clone(claims), p.isParked)
}

// seatAll parks the findings of each claim that can be given an entry, and returns the other claims.
func (p *pairing) seatAll(claims []*claim) (left []*claim) {
	for _, c := range claims {
		seated := p.seat(c, map[Entry]bool{})
		if !seated {
			left = append(left, c)
			continue
		}
		for _, i := range c.parks {
			p.parked[i] = true
		}
	}
	return left
}

// widen adds the entries that fit c by a likeness, from its own declaration and those on its way.
func (p *pairing) widen(c *claim, like likeness) {
	for _, step := range append([]check.Step{{Decl: c.Decl}}, c.Steps...) {
		p.offer(c, p.byDecl[step.Decl], like)
	}
}

// offer adds those of the entries that fit c by a likeness.
func (p *pairing) offer(c *claim, entries []Entry, like likeness) {
	for _, e := range entries {
		if !slices.Contains(p.fitting[c], e) && like(e, c.Finding) {
			p.fitting[c] = append(p.fitting[c], e)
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
