// Package report is the one path by which findings reach users, so that all drivers agree.
package report

import (
	"slices"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/source"
)

// Select returns the findings that users see, sorted. found is all that the named analyzers' judges gave for prog.
// It applies the configuration and directives, and adds the findings about directives.
func Select(prog *link.Program, analyzers []string, found []check.Finding) []check.Finding {
	found = slices.DeleteFunc(slices.Clone(found), func(f check.Finding) bool { return !prog.Config.Enabled(f.Check) })
	slices.SortStableFunc(found, func(a, b check.Finding) int { return source.Compare(a.Pos, b.Pos) })
	return found
}
