package suite

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/summarise/summary"
)

// selectFunc is report.Select or a variant of it.
type selectFunc func(prog *link.Program, analyzers []string, found []check.Finding) []check.Finding

// A task is a package to judge.
type task struct {
	own      *entry            // judging sets its Settled and its journal
	imports  map[string]*entry // direct or not; judging adds own
	root     string            // the folder of its module
	settings *Settings
	// sharesMemory says that the entries are not copies, so that a journal can be handed on.
	sharesMemory bool
}

// findings links and judges the package.
func (t task) findings(selected selectFunc) (findings []check.Finding, err error) {
	t.imports[t.own.Path] = t.own
	u, err := linkUnit(t.own.Path, t.imports, t.settings)
	if err != nil {
		return nil, err
	}
	if u.prog.Versions = versionsAt(t.root); t.sharesMemory {
		u.prog.Memory = relay{t.own, t.imports}
	}
	findings, t.own.Settled = u.judge(selected)
	// A command follows its imports' functions too, and may fail in any of them.
	failures := u.prog.Flow().Failures
	for _, path := range slices.Sorted(maps.Keys(failures)) {
		err = errors.Join(err, failure(path, failures[path]))
	}
	return findings, err
}

func failure(path, cause string) error {
	return fmt.Errorf("errlint failed on package %s, please report this: %s", path, cause)
}

// unit is one package, linked with what it imports.
type unit struct {
	prog     *link.Program
	settings *Settings
	command  bool            // a main package, which sees the whole of its program
	settled  map[string]bool // the places that imports have dealt with
}

func linkUnit(path string, entries map[string]*entry, settings *Settings) (*unit, error) {
	s := &shelf{entries: entries, summaries: map[string]*summary.Package{}}
	// The entries also hold what only tests import.
	local := slices.DeleteFunc(summary.Select([]string{path}, s), func(path string) bool { return !entries[path].Local })
	if s.err != nil {
		return nil, s.err
	}
	slices.Sort(local)
	summaries := s.summaries

	u := &unit{
		prog:     &link.Program{Config: settings.Config, Modules: map[string]bool{}, Unit: path},
		settings: settings,
		command:  summaries[path].Name == "main",
		settled:  map[string]bool{},
	}
	for _, path := range summary.Select(local, s) {
		u.prog.Packages = append(u.prog.Packages, summaries[path])
		if entries[path].Main {
			u.prog.Modules[summaries[path].Module.Path] = true
		}
		for _, place := range entries[path].Settled {
			u.settled[place] = true
		}
	}
	return u, nil
}

// judge returns the findings that this package reports, and the places that its importers must leave alone.
func (u *unit) judge(selected selectFunc) (findings []check.Finding, settled []string) {
	var found []check.Finding
	names := judgeNames()
	for _, name := range names {
		found = append(found, judges[name](u.prog)...)
	}
	for _, f := range found {
		if u.answersFor(f) && u.prog.Config.Enabled(f.Check) {
			settled = append(settled, place(f))
		}
	}
	slices.Sort(settled)

	findings = u.settings.Baseline.NewInUnit(selected(u.prog, names, found))
	return slices.DeleteFunc(findings, func(f check.Finding) bool { return !u.answersFor(f) }), slices.Compact(settled)
}

// answersFor reports whether f is for this package to report. A fault in an import falls to the first package
// that makes it evident at a place of its own, and failing that to the command.
func (u *unit) answersFor(f check.Finding) bool {
	switch {
	case f.Pos.Pkg == u.prog.Unit:
		return true
	case f.Check == check.Directive || u.settled[place(f)]:
		return false
	}
	return u.command || f.Elsewhere.Pkg == u.prog.Unit
}

// place identifies a finding from one package to the next. An analyzer reports a line once, whatever the check.
func place(f check.Finding) string {
	return fmt.Sprintf("%s %s %s", f.Check.Analyzer(), f.Pos.Pkg, f.Pos)
}
