package render

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/check"
)

// Count spells a number with its noun: "1 finding", "2 findings".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Advice writes, for a terminal, how many findings each check has and what to do about them.
func (r *Report) Advice(w io.Writer, style Style) error {
	if len(r.Findings) == 0 {
		return nil
	}
	counts, fixable, width := map[check.ID]int{}, 0, 0
	for i, f := range r.Findings {
		counts[f.Check]++
		width = max(width, len(f.Check))
		if r.Fixes()[i] != nil {
			fixable++
		}
	}
	checks := slices.DeleteFunc(slices.Clone(check.All), func(c check.Info) bool { return counts[c.ID] == 0 })
	slices.SortStableFunc(checks, func(a, b check.Info) int { return cmp.Compare(counts[b.ID], counts[a.ID]) })

	var b strings.Builder
	for _, c := range checks {
		fmt.Fprintf(&b, "%5d  %s  %s\n", counts[c.ID], style.paint(cyan, fmt.Sprintf("%-*s", width, c.ID)), c.Summary)
	}
	commonest := string(checks[0].ID)
	step := func(what, why string) {
		fmt.Fprintf(&b, "  %s  %s\n", style.paint(bold, fmt.Sprintf("%-*s", len("errlint help ")+len(commonest), what)), why)
	}
	b.WriteString("\nNext:\n")
	if fixable > 0 {
		step("errlint -fix", fmt.Sprintf("mends %d of them; -diff shows how", fixable))
	}
	step("errlint baseline", "parks them, so that only new ones fail")
	step("errlint help "+commonest, "explains the check")
	step("disable: ["+commonest+"]", "in .errlint.yml switches it off")
	_, err := io.WriteString(w, b.String())
	return err
}
