// Package report is the one path by which findings reach users, so that all drivers agree.
package report

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/directive"
	"github.com/errlint/errlint/internal/summarise/summary"
)

// Select returns the findings that users see, sorted. found is all that the named analyzers' judges gave for prog.
// It applies the configuration and directives, and adds the findings about directives.
//
// Where prog.Unit is set, findings in the unit's imports remain, for the driver to place or to drop.
func Select(prog *link.Program, analyzers []string, found []check.Finding) []check.Finding {
	return newSelection(prog, analyzers, true).apply(found)
}

// SelectLeavingNolint is Select for golangci-lint, which applies //nolint itself and reports one that it finds unused.
func SelectLeavingNolint(prog *link.Program, analyzers []string, found []check.Finding) []check.Finding {
	return newSelection(prog, analyzers, false).apply(found)
}

type selection struct {
	prog      *link.Program
	analyzers []string
	nolint    bool
	reported  map[string]*summary.Package // the packages in which findings may stand
	used      map[*directive.Directive]bool
}

func newSelection(prog *link.Program, analyzers []string, nolint bool) *selection {
	s := &selection{prog, analyzers, nolint, map[string]*summary.Package{}, map[*directive.Directive]bool{}}
	for _, pkg := range prog.Packages {
		if prog.Own(pkg) && !prog.Config.Excludes(pkg.Module.Path, pkg.Path) {
			s.reported[pkg.Path] = pkg
		}
	}
	return s
}

func (s *selection) apply(found []check.Finding) []check.Finding {
	kept := s.keep(found)
	// Only now is it known which directives were of use.
	kept = onePerPlace(append(kept, s.keep(s.faultyDirectives())...))
	slices.SortFunc(kept, func(a, b check.Finding) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), source.Compare(a.Pos, b.Pos), precedence(a, b))
	})
	return kept
}

// keep returns the findings that are switched on, in the user's own code, and not silenced.
func (s *selection) keep(found []check.Finding) (kept []check.Finding) {
	for _, f := range found {
		pkg := s.reported[f.Pos.Pkg]
		if pkg == nil || !s.prog.Config.Enabled(f.Check) {
			continue
		}
		file := pkg.Directives.FileOf(f.Pos)
		if file.Generated || s.silence(f) {
			continue
		}
		if f.Decl.Pkg == "" {
			f.Decl = check.Decl{Pkg: pkg.Path, Name: file.DeclAt(f.Pos)}
		}
		if f.Repair != nil {
			repair := *f.Repair
			repair.GoVersion, repair.Taken = pkg.Module.GoVersion, pkg.Directives.Names
			f.Repair = &repair
		}
		kept = append(kept, f)
	}
	return kept
}

// silence reports whether a directive covers f, and marks all that do as used.
// One at the place where another driver shows f counts too, so that a directive means the same in every driver.
func (s *selection) silence(f check.Finding) (silenced bool) {
	for _, pos := range []source.Pos{f.Pos, f.Elsewhere} {
		pkg := s.reported[pos.Pkg]
		if pkg == nil {
			continue
		}
		directives := pkg.Directives.FileOf(pos).Directives
		for i := range directives {
			if d := &directives[i]; d.Covers.Has(pos) && (d.Nolint && s.nolint || slices.ContainsFunc(d.Names, f.Check.Is)) {
				s.used[d], silenced = true, true
			}
		}
	}
	return silenced
}

// onePerPlace keeps, of an analyzer's findings on one line, the one that takes precedence.
func onePerPlace(findings []check.Finding) []check.Finding {
	type place struct {
		analyzer, file string
		line           int
	}
	slices.SortStableFunc(findings, precedence)
	taken := map[place]bool{}
	return slices.DeleteFunc(findings, func(f check.Finding) bool {
		p := place{f.Check.Analyzer(), f.Pos.File, f.Pos.Line}
		if taken[p] {
			return true
		}
		taken[p] = true
		return false
	})
}

func precedence(a, b check.Finding) int {
	return cmp.Or(cmp.Compare(check.Rank(a.Check), check.Rank(b.Check)), cmp.Compare(a.Pos.Col, b.Pos.Col), cmp.Compare(a.Message, b.Message))
}
