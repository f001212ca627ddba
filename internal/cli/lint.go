package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/judge/cause"
	"github.com/errlint/errlint/internal/report/manual"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/nearest"
)

// runLint is errlint with no subcommand.
func runLint(s *session, args []string) error {
	o, err := s.parseOptions(args)
	if err != nil {
		return err
	}
	if o.version {
		return s.printVersion()
	}
	j, err := s.newJob(o.patterns)
	if err != nil {
		return err
	}
	j.request.Analyzers = o.analyzers
	found, err := s.analyse(j, nil)
	if err != nil {
		return misspeltCommand(s, o.patterns, err)
	}
	if o.diff {
		if o.strict {
			found.beStrict()
		}
		return s.diff(j, found)
	}
	if o.fix {
		if found, err = s.fix(j, found); err != nil {
			return err
		}
	}
	return s.report(o, j, found)
}

// misspeltCommand returns a better error than err where the first pattern was meant as a subcommand.
func misspeltCommand(s *session, patterns []string, err error) error {
	if len(patterns) == 0 || strings.ContainsAny(patterns[0], `./\`) {
		return err
	}
	word := patterns[0]
	if _, statErr := os.Stat(s.abs(word)); statErr == nil {
		return err
	}
	if word == "version" {
		return usagef("unknown command %q; did you mean -version?", word)
	}
	for _, cmd := range commands() {
		if nearest.Distance(word, cmd.name) <= len(cmd.name)/3 && word != cmd.name {
			return usagef("unknown command %q; did you mean %q?", word, cmd.name)
		}
	}
	return err
}

// report writes the findings, then the problems and the summary, and returns the command's outcome.
func (s *session) report(o options, j *job, found *outcome) error {
	if o.strict {
		found.beStrict()
	}
	r := &render.Report{Dir: s.dir, Root: checkout(s.dir), Findings: found.Findings, Problems: found.Problems, BlindSpots: found.BlindSpots}
	if !o.all && o.format != formatJSON {
		r.Findings = cause.Gather(r.Findings)
	}
	for _, a := range o.analyzers {
		r.Analyzers = append(r.Analyzers, a.Name)
	}
	style, terminal := styleOf(s.stdout)
	style.Context = o.context
	digested := terminal && r.Long() && !o.all && o.context < 0
	advice := ""
	if style, watched := styleOf(s.stderr); watched && terminal && o.format == formatText {
		advice = r.Advice(style, render.Run{
			Flags: s.given, Selection: o.selection, Patterns: o.patterns, Digested: digested || len(r.Findings) < len(found.Findings), Fixed: o.fix, CanPark: s.canPark(j, found),
		})
	}
	var err error
	switch {
	case o.format == formatJSON:
		err = r.JSON(s.stdout)
	case o.format == formatSARIF:
		err = r.SARIF(s.stdout, version(), manual.New(analyzers.All()))
	case o.format == formatGitHub:
		err = r.GitHub(s.stdout)
	case digested:
		err = r.Digest(s.stdout, style, found.rowsLeft(style, advice))
	case terminal:
		err = r.Terminal(s.stdout, style)
	default:
		err = r.TextWithContext(s.stdout, o.context)
	}
	if err != nil {
		return fmt.Errorf("cannot write the report: %w", err)
	}
	incomplete := s.problems(&found.Result)
	if idle := found.idle(); idle != "" {
		s.notef("%s", idle)
	}
	s.notef("%s", found.summary())
	_, _ = io.WriteString(s.stderr, advice) // there is nowhere to report a failure
	if incomplete != nil || len(found.Findings) == 0 || o.format == formatJSON {
		return incomplete
	}
	return errFindings
}

// rowsLeft returns the room for findings on a screen that also shows what follows them on standard error.
func (o *outcome) rowsLeft(style render.Style, advice string) int {
	const usualHeight, rowsPerWarning, idleSummaryAndPrompt = 40, 2, 4
	warnings := len(o.Warnings) + len(o.BlindSpots) + len(o.Problems)
	return cmp.Or(style.Height, usualHeight) - strings.Count(advice, "\n") - warnings*rowsPerWarning - idleSummaryAndPrompt
}

// checkout returns the folder that GitHub's paths count from, where dir lies in one.
func checkout(dir string) string {
	root := os.Getenv("GITHUB_WORKSPACE")
	if filepath.IsAbs(root) && filepath.IsLocal(render.Rel(root, dir)) {
		return root
	}
	return ""
}

// summary says what was looked at, so that silence can be trusted.
func (o *outcome) summary() string {
	noun, parked := "finding", ""
	if o.parked > 0 {
		noun, parked = "new finding", fmt.Sprintf("; %d in the baseline", o.parked)
	}
	if n := o.stale.Len(); n == 1 {
		parked += "; 1 stale entry, which 'errlint baseline -prune' drops"
	} else if n > 1 {
		parked += fmt.Sprintf("; %d stale entries, which 'errlint baseline -prune' drops", n)
	}
	findings := render.Count(len(o.Findings), noun)
	if causes := len(cause.Gather(o.Findings)); causes < len(o.Findings) {
		findings += " with " + render.Count(causes, "cause")
	}
	served := render.Count(o.Handlers, "handler")
	if o.Routes > 0 {
		served = render.Count(o.Routes, "route") + ", " + served
	}
	scope := fmt.Sprintf("in %s (%s, %s)%s", render.Count(o.Packages, "package"), served, render.Count(o.Codes, "code"), parked)
	switch {
	case len(o.Problems) > 0:
		return fmt.Sprintf("the analysis is incomplete: %s %s", findings, scope)
	case o.Packages == 0:
		return "nothing was analysed"
	case len(o.Findings) == 0:
		return fmt.Sprintf("no %ss %s", noun, scope)
	}
	return findings + " " + scope
}
