package published

import (
	"context"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/model/source"
)

// Build is the program in which a snapshot's codes are looked up.
type Build struct {
	Dir, Tags string
	Packages  map[string]bool // the import paths of those that it links
}

// load type-checks the packages of some rows, and returns them by import path. It goes past errlint's summaries, which
// keep only what this release takes for codes, and which frameworks and opaque dependencies do not have.
func (b Build) load(ctx context.Context, rows []Row) (map[string]*declarations, error) {
	paths, names, files := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, r := range rows {
		paths[r.Package], names[r.Name], files[r.file()] = true, true, true
	}
	cfg := &packages.Config{
		Mode: packages.LoadAllSyntax | packages.NeedModule, Context: ctx, Dir: b.Dir,
		Env: append(os.Environ(), "CGO_ENABLED=0"), // A C compiler may take minutes.
		// Of all the function bodies, only those are checked that may hold one of the codes.
		ParseFile: func(fset *token.FileSet, name string, text []byte) (*ast.File, error) {
			file, err := parser.ParseFile(fset, name, text, parser.SkipObjectResolution)
			if err != nil || files[filepath.Base(name)] {
				return file, err
			}
			for _, decl := range file.Decls {
				if fn, isFunc := decl.(*ast.FuncDecl); isFunc && !names[fn.Name.Name] {
					fn.Body = nil
				}
			}
			return file, nil
		},
	}
	if b.Tags != "" {
		cfg.BuildFlags = []string{"-tags=" + b.Tags}
	}
	loaded, err := packages.Load(cfg, slices.Sorted(maps.Keys(paths))...)
	if err != nil {
		return nil, fmt.Errorf("cannot look up the codes of the snapshot in the source: %w; check that 'go list ./...' works here", err)
	}
	byPath := map[string]*declarations{}
	for _, pkg := range loaded {
		byPath[pkg.PkgPath] = declarationsOf(pkg, files)
	}
	return byPath, nil
}

// file returns the base name of the file in a snapshot's position, which is as "code/code.go:7".
func (r *Row) file() string {
	file, _, _ := strings.Cut(path.Base(r.Position), ":")
	return file
}

// declarations holds what may declare a code in one package.
type declarations struct {
	source  *source.Package
	byName  map[string]declaration   // the package-level constants, variables and functions
	entries map[string][]declaration // the calls, literals and cases, by the base name of their file
}

func declarationsOf(pkg *packages.Package, entryFiles map[string]bool) *declarations {
	checked := &source.Package{Fset: pkg.Fset, Types: pkg.Types, Info: pkg.TypesInfo}
	if pkg.Module != nil {
		checked.Module.Path = pkg.Module.Path
	}
	all := &declarations{checked, map[string]declaration{}, map[string][]declaration{}}
	for _, file := range pkg.Syntax {
		for _, decl := range file.Decls {
			all.addNamed(decl)
		}
		name := filepath.Base(pkg.Fset.Position(file.Package).Filename)
		if entryFiles[name] {
			all.entries[name] = all.entriesOf(file)
		}
	}
	return all
}

func (all *declarations) addNamed(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil && decl.Body != nil {
			all.byName[decl.Name.Name] = all.reduce(decl.Name, decl.Body)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			if spec, isValue := spec.(*ast.ValueSpec); isValue {
				all.addValues(spec)
			}
		}
	}
}

func (all *declarations) addValues(spec *ast.ValueSpec) {
	for i, name := range spec.Names {
		d := all.reduce(name)
		if c, isConst := all.source.Info.Defs[name].(*types.Const); isConst {
			d.addConstant(c.Val())
		} else if len(spec.Values) > 0 {
			d = all.reduce(name, spec.Values[min(i, len(spec.Values)-1)])
		}
		d.names = append(d.names, name.Name)
		all.byName[name.Name] = d
	}
}

// entriesOf returns the calls, literals, keyed elements and cases of a file, each before those that hold it.
func (all *declarations) entriesOf(file *ast.File) (entries []declaration) {
	for node := range ast.Preorder(file) {
		switch node.(type) {
		case *ast.CallExpr, *ast.CompositeLit, *ast.KeyValueExpr, *ast.CaseClause, *ast.AssignStmt:
			entries = append(entries, all.reduce(node, node))
		}
	}
	slices.Reverse(entries)
	return entries
}

// reduce returns the declaration that stands at a node, and has the constants of its parts.
func (all *declarations) reduce(at ast.Node, parts ...ast.Node) declaration {
	d := declaration{pos: all.source.Pos(at)}
	visit := func(node ast.Node) bool {
		e, isExpr := node.(ast.Expr)
		if !isExpr {
			return true
		}
		if selector, isSelector := e.(*ast.SelectorExpr); isSelector {
			d.names = append(d.names, selector.Sel.Name)
		} else if ident, isName := e.(*ast.Ident); isName {
			d.names = append(d.names, ident.Name)
		}
		if all.isTable(e) {
			return false // Its entries are codes of their own.
		}
		value := all.source.Info.Types[e].Value
		if value == nil {
			return true
		}
		// The operands of base + 2 are no codes.
		d.addConstant(value)
		return false
	}
	for _, part := range parts {
		ast.Inspect(part, visit)
	}
	return d
}

// isTable reports whether e is the literal of a map or a list with several entries.
func (all *declarations) isTable(e ast.Expr) bool {
	literal, isLiteral := e.(*ast.CompositeLit)
	if !isLiteral || len(literal.Elts) < 2 || all.source.Info.TypeOf(e) == nil {
		return false
	}
	switch all.source.Info.TypeOf(e).Underlying().(type) {
	case *types.Map, *types.Slice, *types.Array:
		return true
	}
	return false
}

func (d *declaration) addConstant(value constant.Value) {
	switch value.Kind() {
	case constant.Int:
		d.numbers = append(d.numbers, value.ExactString())
	case constant.String:
		d.texts = append(d.texts, constant.StringVal(value))
	}
}

// candidates returns what may declare the code of a row: the declaration of its name or, where the package has none,
// the entries in its file that the row can be told by.
func (all *declarations) candidates(r Row) []declaration {
	if all == nil {
		return nil
	}
	if d, isDeclared := all.byName[r.Name]; isDeclared {
		return []declaration{d}
	}
	var found []declaration
	for _, d := range all.entries[r.file()] {
		if d.isEntryOf(r) {
			found = append(found, d)
		}
	}
	return found
}

// isEntryOf reports whether an entry has the name of a row. For a row with none, its message or its line will do.
func (d declaration) isEntryOf(r Row) bool {
	if r.Name != "" {
		return slices.Contains(d.names, r.Name)
	}
	return r.Message != "" && slices.Contains(d.texts, r.Message) || strings.HasSuffix(r.Position, fmt.Sprintf(":%d", d.pos.Line))
}
