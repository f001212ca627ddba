package baseline

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// Outcome is what a baseline makes of a run's findings.
type Outcome struct {
	// New holds the findings that are not parked. Of a folded finding that is parked in part, it holds the other places.
	New    []check.Finding
	Parked []check.Finding // with those that are folded taken apart
	Used   Baseline        // the part of the baseline that parks them
}

// Run is what an analysis of the whole program has found. Its findings are as report.Select returns them.
type Run struct {
	Findings []check.Finding
	// Others lie in packages that were not asked for. They keep their entries from other findings, and are not reported.
	Others  []check.Finding
	Overlay map[string][]byte // the unsaved files, by absolute path
}

// Match is MatchRun for all the findings of the files on the disk.
func (b Baseline) Match(findings []check.Finding) Outcome { return b.MatchRun(Run{Findings: findings}) }

// MatchRun pairs findings with entries. Of equal findings, the later ones are new. Where findings and entries are both
// left over, it reads the source to see whether they are the same faults.
func (b Baseline) MatchRun(run Run) Outcome {
	source := newEvidence(run.Overlay)
	return b.match(run.Findings, run.Others, func(p *pairing, own []*claim) {
		p.settle(own, redescribed)
		p.settleLeftOver(own, source.sameDeclaration)
		p.settleLeftOver(own, source.neighbour)
	})
}

// New returns the findings that b does not park.
func (b Baseline) New(findings []check.Finding) []check.Finding { return b.Match(findings).New }

// NewInUnit is New for a driver that sees one package at a time. With less of the program in sight, it may describe a
// parked fault otherwise, so an entry that is left over parks any finding of its analyzer in its declaration.
func (b Baseline) NewInUnit(findings []check.Finding) []check.Finding {
	return b.match(findings, nil, func(p *pairing, own []*claim) { p.settle(own, redescribed, sameAnalyzer) }).New
}

// match gives each entry to the finding that it fits best: one at its own place, then those that have moved from there,
// and then one that the fallback accepts.
func (b Baseline) match(findings, others []check.Finding, fallback func(p *pairing, own []*claim)) Outcome {
	if len(b) == 0 {
		return Outcome{New: slices.Clone(findings), Used: Baseline{}}
	}
	var parts []check.Finding
	for _, f := range slices.Concat(findings, others) {
		parts = append(parts, f.Parts()...)
	}
	p, own := newPairing(b, len(parts)), ownClaims(parts)
	p.settle(own, sameOrigin, possibleOrigin, unknownOrigin)
	p.settle(formerClaims(parts), sameOrigin, possibleOrigin, unknownOrigin)
	fallback(p, own)

	o := Outcome{Used: p.used()}
	unused := b.Without(o.Used)
	for i, part := range parts {
		for _, e := range entriesForMany(part) {
			if !p.parked[i] && unused[e] > 0 {
				p.parked[i], o.Used[e] = true, b[e]
			}
		}
	}
	parked, unfolded := p.parked, false
	for _, f := range findings {
		var fresh []check.Finding
		for _, part := range f.Parts() {
			if parked[0] {
				o.Parked = append(o.Parked, part)
			} else {
				fresh = append(fresh, part)
			}
			parked = parked[1:]
		}
		if len(fresh) == len(f.Parts()) {
			o.New = append(o.New, f)
		} else if len(fresh) > 0 {
			o.New, unfolded = append(o.New, fresh...), true
		}
	}
	if unfolded {
		slices.SortStableFunc(o.New, check.Compare)
	}
	return o
}

// entriesForMany returns the entries that stand for any number of places, of which f would be one.
func entriesForMany(f check.Finding) []Entry {
	// The first release parked all of a package's failures under a 2xx status so, and did not say which they were.
	entries := []Entry{{Key: Key{Package: f.Decl.Pkg, Check: f.Check, Subject: "house convention"}}}
	// The entry of a helper that sends whatever it is given is for all its callers, should the findings move to them.
	for _, step := range f.Steps {
		for _, id := range leaksByGravity {
			if covers(id, f.Check) && step.Decl != f.Decl {
				entries = append(entries, Entry{Key: Key{step.Decl.Pkg, step.Decl.Name, id, helperSubject}})
			}
		}
	}
	return entries
}

// claim is a place that asks for an entry.
type claim struct {
	check.Finding       // the fault, as it stands or stood there
	parks         []int // the findings that an entry for it parks, by index
}

func ownClaims(findings []check.Finding) []*claim {
	claims := make([]*claim, len(findings))
	for i, f := range findings {
		claims[i] = &claim{f, []int{i}}
	}
	return claims
}

// formerClaims returns the places that findings have moved from. One entry there parks all that came of it.
func formerClaims(findings []check.Finding) (claims []*claim) {
	type line struct {
		check         check.ID
		file, subject string
		number        int
	}
	byLine := map[line]*claim{}
	for i, f := range findings {
		for _, place := range f.MovedFrom {
			at := line{cmp.Or(place.Check, f.Check), place.Pos.File, place.Subject, place.Pos.Line}
			c := byLine[at]
			if c == nil {
				c = &claim{Finding: check.Finding{Check: at.check, Decl: place.Decl, Subject: place.Subject, Origin: f.Origin}}
				byLine[at], claims = c, append(claims, c)
			}
			c.Origins, c.parks = append(append(c.Origins, f.Origin), f.Origins...), append(c.parks, i)
		}
	}
	return claims
}

// A likeness reports whether an entry may be the record of a finding.
type likeness func(Entry, check.Finding) bool

func sameOrigin(e Entry, f check.Finding) bool { return e == entryOf(f) }

// possibleOrigin allows for a finding that has come to name another of its origins.
func possibleOrigin(e Entry, f check.Finding) bool { return e.Key == KeyOf(f) && f.ComesFrom(e.Origin) }

// unknownOrigin asks for evidence before it takes an origin for another.
func unknownOrigin(e Entry, f check.Finding) bool {
	return e.Key == KeyOf(f) && (e.Origin == "" || f.Origin == "")
}

// redescribed allows for the same error under another subject or check, or at another place on its way.
// Under another check the origin must be the one named, or a parked parsing error would cover a database's.
func redescribed(e Entry, f check.Finding) bool {
	switch {
	case e.Origin == "":
		return false
	case e.Check == f.Check:
		return f.ComesFrom(e.Origin)
	}
	return family(e.Check) == family(f.Check) && e.Origin == f.Origin
}

// family gives one name to the checks among which a more exact analysis may move a fault.
func family(id check.ID) check.ID {
	switch id {
	case check.LeakInput:
		return check.LeakError
	case check.NakedLost, check.NakedUnproven:
		return check.NakedRaw
	}
	return id
}

func sameAnalyzer(e Entry, f check.Finding) bool {
	return e.decl() == f.Decl && e.Check.Analyzer() == f.Check.Analyzer()
}

func (k Key) decl() check.Decl { return check.Decl{Pkg: k.Package, Name: k.Decl} }
