package remedy

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/summarise/idiom"
)

// Lost says what to do about an error that has lost its code, and returns the repair if there is a safe one.
func (p *Planner) Lost(d flow.Departure) (advice string, repair *check.Repair) {
	isOneError := slices.Contains(p.fileOf(d.LostAt).Wrappable, idiom.Span{d.LostAt.Offset, d.LostAt.End})
	// The types in a dependency or in generated code are not known here.
	isKnown := p.fileOf(d.LostAt).Name != ""
	advice = "pass it on as it is"
	if d.Rewrapable && (isOneError || !isKnown) {
		advice = "wrap it with %w"
	}
	// A fix stays in the file of its finding. One edit serves all the exits that the error takes, so it must suit them all.
	if !d.Flattened || !isOneError || d.LostAt.File != d.At.File || p.revealing[d.LostAt] {
		return advice, nil
	}
	return advice, &check.Repair{Rewrap: &check.Rewrap{Err: d.LostAt, Unwraps: d.Rewrapable}}
}
