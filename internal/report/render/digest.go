package render

import (
	"io"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
)

// Long reports whether the findings are too many to be read one by one on a terminal.
func (r *Report) Long() bool {
	const most = 10
	return len(r.Findings) > most
}

// Digest writes a long report for a terminal: the findings that matter most, in about so many rows. What does not fit is
// counted, and so are notes, unless there is nothing else.
func (r *Report) Digest(w io.Writer, style Style, rows int) error {
	const fewest = 2 // findings, however small the terminal
	all := byImportance(r.Findings)
	wanted := all
	if notes := slices.IndexFunc(all, func(f check.Finding) bool { return f.Level() == check.Note }); notes > 0 {
		wanted = all[:notes]
	}
	rows-- // for the count of the rest
	texts := r.fitting(wanted, style, rows, true)
	if len(texts) < len(wanted) {
		texts = r.fitting(wanted, style, rows, false)
	}
	for len(texts) < min(fewest, len(wanted)) {
		texts = append(texts, r.brief(wanted[len(texts)], style, false))
	}
	if rest := all[len(texts):]; len(rest) > 0 {
		texts = append(texts, "Not shown: "+countByLevel(rest)+".\n")
	}
	_, err := io.WriteString(w, strings.Join(texts, ""))
	return err
}

// fitting returns the texts of as many findings as fit.
func (r *Report) fitting(all []check.Finding, style Style, rows int, withSource bool) (texts []string) {
	for _, f := range all {
		text := r.brief(f, style, withSource)
		if rows -= strings.Count(text, "\n"); rows < 0 {
			break
		}
		texts = append(texts, text)
	}
	return texts
}

// brief shows a finding without its steps.
func (r *Report) brief(f check.Finding, style Style, withSource bool) string {
	var b strings.Builder
	r.headline(&b, f, style)
	if withSource {
		r.excerpt(&b, f.Pos, style)
	}
	return b.String() + "\n"
}

// countByLevel spells findings that are sorted by level as "2 errors and 1 note".
func countByLevel(findings []check.Finding) string {
	var counts []string
	for _, alike := range partition(findings, check.Finding.Level) {
		counts = append(counts, Count(len(alike), alike[0].Level().String()))
	}
	return list(counts)
}

// list spells "a, b and c".
func list(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
