package httpmapping

import (
	"slices"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
)

// ambiguous reports whether the value of c stands for several failures, each of which may have its own status.
func ambiguous(c *catalog.Code) bool {
	return c != nil && (c.Shared || len(c.Catalogue.With(c.Value)) > 1)
}

// conflictingDeclarations adds to faults, which go with the statuses of c, those that disagree with an earlier one.
func conflictingDeclarations(c *catalog.Code, faults []*check.Finding) {
	if ambiguous(c) {
		return
	}
	first := -1
	for i, s := range c.Statuses {
		// Where a declaration is known to be wrong, mending it is all that there is to do.
		if faults[i] != nil && !s.Generated || catalog.IsSuccess(s.Value) && !s.Generated {
			continue
		}
		if first < 0 {
			first = i
			continue
		}
		blamed, other := i, first
		if s.Generated {
			blamed, other = first, i
		}
		if a, b := c.Statuses[blamed], c.Statuses[other]; a.Value != b.Value && faults[blamed] == nil {
			p := declared(c, a)
			advice := "keep one"
			if a.Origin == catalog.FromComment && b.Generated {
				advice = "run the generator again"
			}
			faults[blamed] = p.finding(check.MappingConflict, "%s %s status %d but has %d at %s; %s", p.title(), p.verb, a.Value, b.Value, b.Pos, advice)
			faults[blamed].Steps = []check.Step{{Pos: b.Pos, Text: "the other status is here"}}
		}
	}
}

// otherStatus is the rule for a response whose code has a declared status.
func otherStatus(p pairing, _ *config.Config) *check.Finding {
	if p.code == nil || ambiguous(p.code) || !catalog.IsFailure(p.code.Status()) {
		return nil
	}
	own := p.code.Statuses[slices.IndexFunc(p.code.Statuses, func(s catalog.Status) bool { return s.Value == p.code.Status() })]
	f := p.finding(check.MappingConflict, "%s is sent with status %d but its own is %d (%s); send it with %d",
		p.title(), p.status, own.Value, own.Pos, own.Value)
	f.Steps = []check.Step{{Pos: own.Pos, Text: "its status is declared here"}}
	// Nobody chose a default for this code, so the response is the one that is right.
	if own.Origin == catalog.FromDefault {
		f = p.finding(check.MappingConflict, "%s is sent with status %d but its status table leaves it to the default, %d (%s); add it there with %d",
			p.title(), p.status, own.Value, own.Key, p.status)
		f.Steps = []check.Step{{Pos: own.Key, Text: "the table's default is here"}}
	}
	return f
}

// conflictingResponses reports, once each, the codes with no declared status that are sent with several.
func conflictingResponses(sent []pairing) (found []check.Finding) {
	type key struct {
		catalogue *catalog.Catalogue
		value     catalog.Value
		scope     string
	}
	groups := map[key][]pairing{}
	var keys []key
	for _, p := range sent {
		if ambiguous(p.code) || p.code != nil && len(p.code.Statuses) > 0 || p.code == nil && p.value.IsInt && !p.value.Wide() {
			continue
		}
		if p.catalogue != nil && p.catalogue.Scheme == config.StatusPrefixed && p.value.HasPrefix() {
			continue // Its digits say which is right.
		}
		k := key{p.catalogue, p.value, p.scope}
		if groups[k] == nil {
			keys = append(keys, k)
		}
		groups[k] = append(groups[k], p)
	}
	for _, k := range keys {
		if f := minority(groups[k]); f != nil {
			found = append(found, *f)
		}
	}
	return found
}

// minority reports the first place with the least common status. Of equally common ones, that is the last to appear.
func minority(sent []pairing) *check.Finding {
	slices.SortStableFunc(sent, func(a, b pairing) int { return source.Compare(a.pos, b.pos) })
	counts := map[int]int{}
	var firsts []pairing
	for _, p := range sent {
		if counts[p.status]++; counts[p.status] == 1 {
			firsts = append(firsts, p)
		}
	}
	if len(firsts) < 2 {
		return nil
	}
	slices.SortStableFunc(firsts, func(a, b pairing) int { return counts[b.status] - counts[a.status] })
	usual, odd := firsts[0], firsts[len(firsts)-1]
	f := odd.finding(check.MappingConflict, "%s is sent with status %d here but with %d at %s; keep one status for each code",
		odd.title(), odd.status, usual.status, usual.pos)
	f.Steps = []check.Step{{Pos: usual.pos, Text: "the other status is here"}}
	return f
}
