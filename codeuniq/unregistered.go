package codeuniq

import (
	"slices"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
)

// coverage is a table with what it is responsible for: the packages that its codes come from or, where any
// package can add to it by a call, the modules.
type coverage struct {
	*catalog.Table
	scopes map[string]bool
	kinds  map[catalog.Kind]bool // of the declarations of its codes
}

func scopeOf(t *catalog.Table, c *catalog.Code) string {
	if t.Filled && !t.Incidental {
		return c.Module
	}
	return c.Pos.Pkg
}

// unregistered is told whether the whole program is in sight. If not, an importer may register the codes of a package.
func unregistered(cat *catalog.Catalogue, whole bool) (found []check.Finding) {
	byScope := map[string][]*coverage{}
	holders := map[catalog.Value][]*coverage{}
	for _, t := range cat.Tables {
		cov := &coverage{Table: t, scopes: map[string]bool{}, kinds: map[catalog.Kind]bool{}}
		for value := range t.Holds {
			holders[value] = append(holders[value], cov)
			// The package of a duplicate is in the table by chance.
			same := cat.With(value)
			if len(same) != 1 {
				continue
			}
			if cov.kinds[same[0].Kind] = true; !cov.scopes[scopeOf(t, same[0])] {
				cov.scopes[scopeOf(t, same[0])] = true
				byScope[scopeOf(t, same[0])] = append(byScope[scopeOf(t, same[0])], cov)
			}
		}
	}
	r := register{holders: holders, byScope: byScope, filled: map[string]share{}, twins: map[[2]*coverage]bool{}}
	for _, c := range cat.Codes {
		if s := r.filled[c.Pos.Pkg]; !c.Success {
			r.filled[c.Pos.Pkg] = share{s.part + min(1, len(holders[c.Value])), s.whole + 1}
		}
	}
	for _, c := range cat.Codes {
		if c.Success || c.Kind == catalog.Entry || !whole && r.filled[c.Pos.Pkg].part == 0 {
			continue
		}
		if t := r.lacking(c); t != nil {
			found = append(found, missing(c, t.Table))
		}
	}
	return found
}

type share struct{ part, whole int }

// register knows which tables hold which codes of one catalogue.
type register struct {
	holders map[catalog.Value][]*coverage
	byScope map[string][]*coverage
	filled  map[string]share // by package, its codes that are in some table
	twins   map[[2]*coverage]bool
}

// lacking returns a table that should hold c and does not, or nil.
func (r *register) lacking(c *catalog.Code) *coverage {
	tables := r.byScope[c.Pos.Pkg]
	if c.Module != c.Pos.Pkg {
		tables = slices.Concat(tables, r.byScope[c.Module])
	}
	if slices.ContainsFunc(tables, func(t *coverage) bool { return t.Open }) {
		return nil
	}
	// The largest table is the one to name. A smaller may be a chain of tests that words a few codes in its own way.
	tables = slices.SortedStableFunc(slices.Values(tables), func(a, b *coverage) int { return len(b.Holds) - len(a.Holds) })
	for _, t := range tables {
		if !t.scopes[scopeOf(t.Table, c)] || t.Holds[c.Value] {
			continue
		}
		holders := r.holders[c.Value]
		if len(c.Messages) > 0 && (t.Incidental || c.Kind != catalog.Constant && !t.kinds[c.Kind]) {
			continue // It brings its own message.
		}
		// Tables may divide the codes among them. One that repeats another, as a translation does, must repeat all of it.
		if len(holders) == 0 && r.holdsTheRest(t, c) || slices.ContainsFunc(holders, func(other *coverage) bool { return r.repeats(t, other) }) {
			return t
		}
	}
	return nil
}

// holdsTheRest tells a table that is meant for every code from a few special cases.
func (r *register) holdsTheRest(t *coverage, c *catalog.Code) bool {
	s := r.filled[c.Pos.Pkg]
	switch {
	case t.Filled && (t.Registry || len(c.Messages) == 0 && len(t.Holds) > 1 && !t.Incidental), t.Language:
		return true
	case t.Switch:
		return 5*s.part >= 4*(s.whole-1) && s.part > 1
	}
	return 2*s.part >= s.whole
}

func (r *register) repeats(t, other *coverage) bool {
	pair := [2]*coverage{t, other}
	repeats, known := r.twins[pair]
	if known {
		return repeats
	}
	common := 0
	for value := range t.Holds {
		if other.Holds[value] {
			common++
		}
	}
	repeats = !t.Switch && (2*common > len(other.Holds) || t.Language && other.Language && common > 0)
	r.twins[pair] = repeats
	return repeats
}

// isGenerated reports whether generated code registers c. Comments alone do not show that there is a generator.
func isGenerated(c *catalog.Code) bool {
	return slices.ContainsFunc(c.Statuses, func(s catalog.Status) bool { return s.Generated })
}

func missing(c *catalog.Code, t *catalog.Table) check.Finding {
	kind, advice := "message table", "add its message"
	if t.Registry {
		kind, advice = "registry", "register it"
	}
	if c.Comment != nil && !c.Comment.Malformed && slices.ContainsFunc(c.Catalogue.Codes, isGenerated) {
		advice = "run the generator again"
	}
	label, pos := c.Label(), c.Pos
	// The table is the project's to mend, so the finding stands at the project's name for the code.
	if c.Alias != nil && t.Own {
		label, pos = c.Alias.Name, c.Alias.Pos
	}
	f := at(c, check.CodeUnregistered, "code %s of %s is missing from the %s %s; %s", c.Value, label, kind, t.Title(), advice)
	f.Pos = pos
	f.Steps = []check.Step{{Pos: t.Pos, Text: "the other codes are here"}}
	return f
}
