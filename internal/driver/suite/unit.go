package suite

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/summarise/summary"
)

// verdict is the result of the shared pass for one package.
type verdict struct {
	findings []check.Finding
	// err is left for the analyzers to return. From the shared pass, it would fail every importer too.
	err error
}

// settingsFunc gives the settings of the module in the folder root.
type settingsFunc func(pass *analysis.Pass, root string) (*Settings, error)

// selectFunc is report.Select or a variant of it.
type selectFunc func(prog *link.Program, analyzers []string, found []check.Finding) []check.Finding

func newShared(name string, settings settingsFunc, selected selectFunc) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:       name,
		Doc:        "summarises, links and judges a package for errlint's analyzers",
		FactTypes:  []analysis.Fact{new(fact)},
		ResultType: reflect.TypeFor[*verdict](),
		Run: func(pass *analysis.Pass) (any, error) {
			findings, err := analyse(pass, settings, selected)
			return &verdict{findings, err}, nil
		},
	}
}

// analyse exports the fact of a package that may be linked, and returns the findings of one that is under analysis.
func analyse(pass *analysis.Pass, settingsOf settingsFunc, selected selectFunc) (findings []check.Finding, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("errlint failed on package %s, please report this: %v", pass.Pkg.Path(), cause)
		}
	}()
	home := homeOf(pass)
	var offer summary.Offer
	if !home.Local {
		// Its users are not known yet, so it is summarised if any could need it.
		if offer = summary.OfferOf(pass.Pkg, home.Module); offer.IsEmpty() {
			return nil, nil
		}
	}
	pkg, err := sourceOf(pass, home.Module)
	if pkg == nil {
		return nil, err
	}
	own := &entry{Path: pass.Pkg.Path(), Main: home.main, Local: home.Local, Offer: offer, Summary: pack(summary.New(pkg))}
	in := importEntries(pass)
	defer pass.ExportPackageFact(&fact{Own: own, Relayed: in.relay()})
	if !home.main {
		return nil, nil
	}

	settings, err := settingsOf(pass, home.root)
	if err != nil {
		return nil, err
	}
	in.entries[own.Path] = own
	u, err := linkUnit(own.Path, in.entries, settings)
	if err != nil {
		return nil, err
	}
	if u.prog.Versions = versionsAt(home.root); in.indirect {
		u.prog.Memory = relay{own, in.entries}
	}
	findings, own.Settled = u.judge(selected)
	// A command follows its imports' functions too, and may fail in any of them.
	failures := u.prog.Flow().Failures
	for _, path := range slices.Sorted(maps.Keys(failures)) {
		err = errors.Join(err, fmt.Errorf("errlint failed on package %s, please report this: %s", path, failures[path]))
	}
	return findings, err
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
