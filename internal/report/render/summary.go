package render

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/errlint/errlint/internal/model/check"
)

// Count spells a number with its noun: "1 finding", "2 findings".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Advice writes, for a terminal, how many findings each check has and what to do about them.
// flags and patterns are those of this run, which the commands that it suggests need too.
func (r *Report) Advice(w io.Writer, style Style, flags, patterns []string) error {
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
	var next [][2]string
	if fixable > 0 {
		next = append(next, [2]string{commandLine(flags, "-fix", patterns), fmt.Sprintf("mends %d of them; -diff shows how", fixable)})
	}
	next = append(next,
		[2]string{commandLine(flags, "baseline", nil), "parks them, so that only new ones fail"},
		[2]string{"errlint help " + commonest, "explains the check"},
		[2]string{"disable: [" + commonest + "]", "in .errlint.yml switches it off"},
	)
	const widest = 38 // of a command that has its effect beside it, in 80 columns
	width = 0
	for _, step := range next {
		if n := runewidth.StringWidth(step[0]); n <= widest {
			width = max(width, n)
		}
	}
	b.WriteString("\nNext:\n")
	for _, step := range next {
		gap := "\n  " + strings.Repeat(" ", width)
		if n := runewidth.StringWidth(step[0]); n <= width {
			gap = strings.Repeat(" ", width-n)
		}
		fmt.Fprintf(&b, "  %s%s  %s\n", style.paint(bold, step[0]), gap, step[1])
	}
	_, err := io.WriteString(w, b.String())
	return err
}

var plainWord = regexp.MustCompile(`^[\pL\d_./\\:,=@+-]+$`)

// commandLine spells a run of errlint for a shell.
func commandLine(flags []string, action string, patterns []string) string {
	words := slices.Concat([]string{"errlint"}, flags, []string{action}, patterns)
	for i, word := range words {
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(Printable(word), "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}
