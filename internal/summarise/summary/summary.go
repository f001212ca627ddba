// Package summary reduces a package to the plain data that linking needs.
//
// A summary depends on the package's source and on the types of its imports, and on nothing else: not on other
// summaries and not on the configuration. So it can be cached by content, and packages can be summarised in any order.
package summary

import (
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
	"github.com/errlint/errlint/internal/summarise/directive"
	"github.com/errlint/errlint/internal/summarise/idiom"
	"github.com/errlint/errlint/internal/summarise/lower"
	"github.com/errlint/errlint/internal/support/parallel"
)

// Package is the summary of one package.
type Package struct {
	Path, Name string
	Module     source.Module
	Imports    []string // direct imports, sorted
	Generated  []string // the generated files, as source.Pos.File names them
	Flow       *ir.Package
	Codes      *decl.Summary
	Directives *directive.Summary
	Idioms     *idiom.Summary
}

// New summarises pkg. It keeps no reference to syntax or types.
func New(pkg *source.Package) *Package {
	s := &Package{Path: pkg.Types.Path(), Name: pkg.Types.Name(), Module: pkg.Module}
	parallel.Do(
		func() { s.Flow = lower.Package(pkg) },
		func() { s.Codes, s.Directives = decl.Summarise(pkg), directive.Summarise(pkg) },
		func() { s.Idioms = idiom.Summarise(pkg) },
	)
	for _, imported := range pkg.Types.Imports() {
		s.Imports = append(s.Imports, imported.Path())
	}
	slices.Sort(s.Imports)
	for _, file := range pkg.Files {
		if pkg.IsGenerated(file) {
			s.Generated = append(s.Generated, pkg.Fset.Position(file.Package).Filename)
		}
	}
	return s
}
