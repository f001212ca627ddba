package cause

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// Gather returns sorted findings with one in the place of each cause that has three places or more, and of each exit.
func Gather(findings []check.Finding) []check.Finding {
	gathered := fold(findings, func(c *check.Cause, places int) bool { return c.Whole == 0 && places >= leastShared && c.Lead != "" })
	best := map[exit]check.Finding{}
	for _, f := range gathered {
		if known, isKnown := best[exitOf(f)]; !isKnown || tellsMore(f, known) {
			best[exitOf(f)] = f
		}
	}
	return slices.DeleteFunc(gathered, func(f check.Finding) bool { return best[exitOf(f)].Check != f.Check })
}

// WithSharedRepairs returns the findings to mend. One stands in the place of each cause that has a repair of its own.
func WithSharedRepairs(findings []check.Finding) []check.Finding {
	return fold(findings, func(c *check.Cause, _ int) bool { return c.Whole == 0 && c.Repair != nil })
}

// An exit is a place with a cause.
type exit struct {
	place
	cause string
}

func exitOf(f check.Finding) exit { return exit{placeOf(f), f.CauseKey()} }

// tellsMore reports whether f is the better one to show of two findings with one cause.
func tellsMore(f, other check.Finding) bool {
	return f.Level() > other.Level() || f.Level() == other.Level() && other.Check == check.NakedRaw && f.Check != check.NakedRaw
}

// fold returns sorted findings with one in the place of those of each cause that passes a test.
func fold(findings []check.Finding, folds func(c *check.Cause, places int) bool) (folded []check.Finding) {
	byCause, places := map[string][]int{}, map[string]map[place]bool{}
	for i := range findings {
		if f := &findings[i]; f.Cause != nil && len(f.Folded) == 0 {
			if places[f.Cause.Key] == nil {
				places[f.Cause.Key] = map[place]bool{}
			}
			byCause[f.Cause.Key], places[f.Cause.Key][placeOf(*f)] = append(byCause[f.Cause.Key], i), true
		}
	}
	isFolded := map[string]bool{}
	folded = make([]check.Finding, 0, len(findings))
	for key, indexes := range byCause {
		if !folds(findings[indexes[0]].Cause, len(places[key])) {
			continue
		}
		parts := make([]check.Finding, len(indexes))
		for n, i := range indexes {
			parts[n] = findings[i]
		}
		isFolded[key], folded = true, append(folded, findingFor(parts))
	}
	for _, f := range findings {
		if !isFolded[f.CauseKey()] || len(f.Folded) > 0 {
			folded = append(folded, f)
		}
	}
	slices.SortStableFunc(folded, check.Compare)
	return folded
}

// CountPlaces returns on how many lines some findings stand.
func CountPlaces(findings []check.Finding) int {
	places := map[place]bool{}
	for _, f := range findings {
		places[placeOf(f)] = true
	}
	return len(places)
}

// findingFor words the finding that stands for all those of one cause.
func findingFor(parts []check.Finding) check.Finding {
	first := parts[0]
	for _, part := range parts {
		if tellsMore(part, first) {
			first = part
		}
	}
	c := first.Cause
	f := check.Finding{
		Check: first.Check, Pos: first.Pos, Subject: c.Subject, Origin: first.Origin, Folded: parts, Cause: c, Repair: c.Repair,
		IsHarmless: first.IsHarmless, Reach: reachOf(parts), Decl: check.Decl{Pkg: first.Pos.Pkg},
	}
	if c.At.IsValid() {
		f.Pos, f.Decl = c.At, check.Decl{}
	}
	f.Message = fmt.Sprintf("%s in %d places%s%s", c.Lead, CountPlaces(parts), describeReach(f.Reach, c), c.Rest)
	return f
}

func reachOf(parts []check.Finding) (reach check.Reach) {
	for _, part := range parts {
		reach.Routes, reach.First = append(reach.Routes, part.Reach.Routes...), cmp.Or(reach.First, part.Reach.First)
	}
	slices.Sort(reach.Routes)
	reach.Routes = slices.Compact(reach.Routes)
	return reach
}

// describeReach words the routes of a cause. One that every driver shows leaves them out, as only some drivers know them.
func describeReach(reach check.Reach, c *check.Cause) string {
	switch {
	case len(reach.Routes) == 0 || c.Whole > 0:
		return ""
	case len(reach.Routes) == 1:
		return " on " + reach.First
	}
	return fmt.Sprintf(" on %d routes, such as %s", len(reach.Routes), reach.First)
}
