package typecheck

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/support/heap"
)

// Outline is the declarations of a package that importers can see, parsed without function bodies.
type Outline struct {
	// Needs holds the imports that the declarations mention. The others are used in bodies alone, and need not be read.
	Needs []*golist.Package

	pkg   *golist.Package
	fset  *token.FileSet
	files []*ast.File
}

// ParseOutline parses the declarations of p. Faults are passed over: they show as invalid types where those are used.
func ParseOutline(p *golist.Package, fset *token.FileSet, read func(file int) ([]byte, error)) (*Outline, error) {
	o := &Outline{pkg: p, fset: fset}
	for i, name := range p.Files {
		heap.Yield()
		src, err := read(i)
		if err != nil {
			return nil, err
		}
		file, _ := parser.ParseFile(fset, name, strip(src), parser.SkipObjectResolution)
		o.files = append(o.files, file)
	}
	prune(o.files)
	for _, file := range o.files {
		o.noteNeeds(file)
	}
	return o, nil
}

func (o *Outline) noteNeeds(file *ast.File) {
	qualifiers := map[string]bool{".": true}
	ast.Inspect(file, func(n ast.Node) bool {
		if sel, ok := n.(*ast.SelectorExpr); ok {
			if id, ok := sel.X.(*ast.Ident); ok {
				qualifiers[id.Name] = true
			}
		}
		return true
	})
	for _, spec := range file.Imports {
		imported := o.pkg.Import(importPath(spec))
		if imported == nil || slices.Contains(o.Needs, imported) {
			continue
		}
		name := imported.Name
		if spec.Name != nil {
			name = spec.Name.Name
		}
		if qualifiers[name] {
			o.Needs = append(o.Needs, imported)
		}
	}
}

// Check returns the types of the package, given those of its needs.
func (o *Outline) Check(sizes types.Sizes, needs map[*golist.Package]*types.Package) *types.Package {
	if o.pkg.Path == "unsafe" {
		return types.Unsafe
	}
	c := guessC(o.files)
	conf := types.Config{
		IgnoreFuncBodies: true, Sizes: sizes, Error: func(error) {},
		Importer: importer(func(path string) (*types.Package, error) {
			imported := o.pkg.Import(path)
			switch {
			case path == "C":
				return c, nil
			case imported == nil || imported.Name == "":
				return nil, errMissing
			case needs[imported] != nil:
				return needs[imported], nil
			}
			unused := types.NewPackage(imported.Path, imported.Name)
			unused.MarkComplete()
			return unused, nil
		}),
	}
	pkg, _ := conf.Check(o.pkg.Path, o.fset, o.files, nil)
	return pkg
}
