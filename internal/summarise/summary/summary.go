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
)

// Package is the summary of one package.
type Package struct {
	Path, Name string
	Module     source.Module
	Imports    []string // direct imports, sorted
	Generated  []string // the generated files, as source.Pos.File names them
	Takes      []string // what may be in the offers of its imports; see takenBy
	Flow       *ir.Package
	Codes      *decl.Summary
	Directives *directive.Summary
	Idioms     *idiom.Summary
}

// New summarises pkg, none of whose files is hollow. It keeps no reference to syntax or types.
func New(pkg *source.Package) *Package {
	s, _ := FromParts(pkg, make([]*Part, len(pkg.Files)), nil)
	return s
}

// join returns the summary of pkg, but for its flow.
func join(pkg *source.Package, parts []*Part) *Package {
	s := &Package{Path: pkg.Types.Path(), Name: pkg.Types.Name(), Module: pkg.Module}
	var codes []*decl.Part
	var idioms []*idiom.Summary
	var directives []directive.File
	for i, part := range parts {
		codes, idioms, directives = append(codes, part.Codes), append(idioms, part.Idioms), append(directives, part.Directives)
		if part.Directives.Generated {
			s.Generated = append(s.Generated, pkg.Fset.Position(pkg.Files[i].Package).Filename)
		}
	}
	s.Codes, s.Idioms, s.Directives = decl.NewReader(pkg).Join(codes), idiom.Join(idioms), directive.Join(pkg, directives)
	for _, imported := range pkg.Types.Imports() {
		s.Imports = append(s.Imports, imported.Path())
	}
	slices.Sort(s.Imports)
	return s
}
