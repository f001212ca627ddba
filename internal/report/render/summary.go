package render

import (
	"cmp"
	"fmt"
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

// Run is what advice needs to know of the run that it follows.
type Run struct {
	// The commands that are suggested repeat these. Selection holds the flags that choose analyzers.
	Flags, Selection, Patterns []string

	Digested bool // the report did not show every finding
	Fixed    bool // -fix has done what it can
	CanPark  bool // the project has no baseline yet, and one can be written
}

// Advice returns, for a terminal, how many findings each check has and what to do about them.
func (r *Report) Advice(style Style, run Run) string {
	if len(r.Findings) == 0 {
		return ""
	}
	checks := partition(r.Findings, func(f check.Finding) string { return f.Level().String() + string(f.Check) })
	slices.SortStableFunc(checks, func(a, b group) int { return cmp.Or(cmp.Compare(levelOf(b), levelOf(a)), cmp.Compare(len(b), len(a))) })
	return checkTable(checks, style) + "\nNext:\n" + stepTable(r.nextSteps(checks, run), style)
}

// A group holds the findings of one check that have one level.
type group = []check.Finding

func levelOf(g group) check.Level { return g[0].Level() }

func checkTable(checks []group, style Style) string {
	var b strings.Builder
	levelWidth, nameWidth := 0, 0
	for _, g := range checks {
		levelWidth, nameWidth = max(levelWidth, len(levelOf(g).String())), max(nameWidth, len(g[0].Check))
	}
	for _, g := range checks {
		c := check.All[check.Rank(g[0].Check)]
		count, level, name := fmt.Sprintf("%5d", len(g)), fmt.Sprintf("%-*s", levelWidth, levelOf(g)), fmt.Sprintf("%-*s", nameWidth, c.ID)
		summary := c.Summary
		if room := style.Width - len(count+level+name) - 3*len("  "); style.Width > 0 {
			summary = runewidth.Truncate(summary, max(room, 0), "...")
		}
		fmt.Fprintf(&b, "%s  %s  %s  %s\n", count, style.paint(levelColours[levelOf(g)], level), style.paint(cyan, name), summary)
	}
	return b.String()
}

// nextStep is something to type, and what it does.
type nextStep struct{ command, effect string }

// nextSteps never suggests switching off an error. checks is sorted by level, and then by count.
func (r *Report) nextSteps(checks []group, run Run) (next []nextStep) {
	linted := slices.Concat(run.Selection, run.Patterns)
	if run.Digested {
		next = append(next, nextStep{commandLine(run.Flags, "-all", linted), "shows every place in full"})
	}
	if fixes := r.countFixes(); fixes > 0 && !run.Fixed {
		next = append(next, nextStep{commandLine(run.Flags, "-fix", linted), fmt.Sprintf("mends %d of them; -diff shows how", fixes)})
	}
	if run.CanPark {
		next = append(next, nextStep{commandLine(run.Flags, "baseline", run.Patterns), "parks them, so that only new ones fail"})
	}
	if !run.Digested { // a digest needs the row
		next = append(next, nextStep{"errlint help " + string(checks[0][0].Check), "explains the check"})
	}
	if notes := slices.IndexFunc(checks, func(g group) bool { return levelOf(g) == check.Note }); notes >= 0 {
		return append(next, nextStep{"level: warning", "in .errlint.yml leaves out the notes"})
	}
	if warnings := slices.IndexFunc(checks, func(g group) bool { return levelOf(g) == check.Warning }); warnings >= 0 {
		return append(next, nextStep{"disable: [" + string(checks[warnings][0].Check) + "]", "in .errlint.yml switches it off"})
	}
	return next
}

// countFixes returns how many edits -fix would make: one for a cause that has a fix, or else one for each of its places that has.
func (r *Report) countFixes() (n int) {
	var mended []check.Finding
	for _, f := range r.Findings {
		if f.Repair != nil {
			mended = append(mended, f)
		} else {
			mended = append(mended, f.Folded...)
		}
	}
	slices.SortStableFunc(mended, check.Compare)
	for _, found := range (&Report{Findings: mended}).Fixes() {
		if found != nil {
			n++
		}
	}
	return n
}

func stepTable(next []nextStep, style Style) string {
	var b strings.Builder
	const widest = 38 // of a command that has its effect beside it, in 80 columns
	width := 0
	for _, step := range next {
		if n := runewidth.StringWidth(step.command); n <= widest {
			width = max(width, n)
		}
	}
	for _, step := range next {
		gap := "\n  " + strings.Repeat(" ", width)
		if n := runewidth.StringWidth(step.command); n <= width {
			gap = strings.Repeat(" ", width-n)
		}
		fmt.Fprintf(&b, "  %s%s  %s\n", style.paint(bold, step.command), gap, step.effect)
	}
	return b.String()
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
