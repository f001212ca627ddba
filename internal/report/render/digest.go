package render

import (
	"cmp"
	"fmt"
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

// Digest writes a long report for a terminal: one finding for each cause, the gravest first, in about so many rows.
// What does not fit is counted, and so are notes, unless there is nothing else.
func (r *Report) Digest(w io.Writer, style Style, rows int) error {
	const fewest = 2 // groups, however small the terminal
	all := groups(r.Findings)
	wanted := all
	if notes := slices.IndexFunc(all, func(g group) bool { return levelOf(g) == check.Note }); notes > 0 {
		wanted = all[:notes]
	}
	rows-- // for the count of the rest
	texts := r.fitting(wanted, style, rows, true)
	if len(texts) < len(wanted) {
		texts = r.fitting(wanted, style, rows, false)
	}
	for len(texts) < min(fewest, len(wanted)) {
		texts = append(texts, r.group(wanted[len(texts)], style, false))
	}
	if rest := slices.Concat(all[len(texts):]...); len(rest) > 0 {
		texts = append(texts, "Not shown: "+countByLevel(rest)+".\n")
	}
	_, err := io.WriteString(w, strings.Join(texts, ""))
	return err
}

// fitting returns the texts of as many groups as fit.
func (r *Report) fitting(all []group, style Style, rows int, withSource bool) (texts []string) {
	for _, g := range all {
		text := r.group(g, style, withSource)
		if rows -= strings.Count(text, "\n"); rows < 0 {
			break
		}
		texts = append(texts, text)
	}
	return texts
}

// group shows one finding of g, from the origin that most of them have, and says where the others are.
func (r *Report) group(g group, style Style, withSource bool) string {
	var b strings.Builder
	example := commonest(g, func(f check.Finding) string { return f.Origin })[0][0]
	r.headline(&b, example, style)
	if withSource {
		r.excerpt(&b, example.Pos, style)
	}
	if len(g) > 1 {
		others := slices.DeleteFunc(slices.Clone(g), func(f check.Finding) bool { return f.Pos == example.Pos })
		b.WriteString("   ")
		line := paragraph{out: &b, style: style, indent: "      ", used: len("   ")}
		line.add(bold, fmt.Sprintf("+ %d more", len(g)-1))
		if through := causeOf(example).through; through != "" {
			line.add("", "through "+through)
		}
		line.add("", r.spread(others))
		b.WriteString("\n")
	}
	return b.String() + "\n"
}

// spread says where findings are: their places if they are few, and else the file that holds most.
func (r *Report) spread(findings []check.Finding) string {
	const named = 2
	var names []string
	if len(findings) <= named {
		for _, f := range findings {
			names = append(names, fmt.Sprintf("%s:%d", Rel(r.Dir, f.Pos.File), f.Pos.Line))
		}
		return "at " + list(names)
	}
	files := commonest(findings, func(f check.Finding) string { return f.Pos.File })
	if len(files) == 1 {
		return "in " + Rel(r.Dir, findings[0].Pos.File)
	}
	return fmt.Sprintf("in %d files, with %d in %s", len(files), len(files[0]), Rel(r.Dir, files[0][0].Pos.File))
}

// commonest partitions findings by a key, with the largest share first.
func commonest(findings []check.Finding, key func(check.Finding) string) []group {
	shares := partition(findings, key)
	slices.SortStableFunc(shares, func(a, b group) int { return cmp.Compare(len(b), len(a)) })
	return shares
}

// countByLevel spells findings that are sorted by level as "2 errors and 1 note".
func countByLevel(findings []check.Finding) string {
	var counts []string
	for _, g := range partition(findings, func(f check.Finding) check.Level { return f.Check.Level() }) {
		counts = append(counts, Count(len(g), levelOf(g).String()))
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
