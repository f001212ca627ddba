package typecheck

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/model/source"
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
	imports, hasFaults := o.importer(needs), false
	conf := types.Config{IgnoreFuncBodies: true, Sizes: sizes, Importer: imports, Error: func(error) { hasFaults = true }}
	pkg, _ := conf.Check(o.pkg.Path, o.fset, o.files, nil)
	if !hasFaults || !o.pkg.ReachesC {
		return pkg
	}
	// A wrong guess about C would leave declarations without a type, and with them those of the importers.
	c := &checker{
		Input: Input{Pkg: o.pkg, Sizes: sizes}, Package: source.Package{Fset: o.fset, Files: o.files},
		imports: imports, faulty: make([]bool, len(o.files)), isOutline: true,
	}
	c.checkWithStandIns()
	return c.Types
}

// importer returns the package's imports. Those that its declarations do not mention are empty.
func (o *Outline) importer(needs map[*golist.Package]*types.Package) importer {
	imports := importer{"C": guessC(o.files)}
	for _, file := range o.files {
		for _, spec := range file.Imports {
			path := importPath(spec)
			imported := o.pkg.Import(path)
			if imported == nil || imported.Name == "" || imports[path] != nil {
				continue
			}
			imports[path] = needs[imported]
			if imports[path] == nil {
				imports[path] = types.NewPackage(imported.Path, imported.Name)
				imports[path].MarkComplete()
			}
		}
	}
	return imports
}
