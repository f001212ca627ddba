package decl

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/source"
)

// reader builds the summary of one package.
type reader struct {
	pkg  *source.Package
	info *types.Info
	out  *Summary

	files     map[[2]string]int
	generated map[*token.File]bool
	operands  map[string]bool
	holders   map[types.Type]bool
	described map[string]bool
	getters   map[*types.Var][]string
	decls     map[*types.Func]*ast.FuncDecl
	useful    map[*types.Func]bool // for each function that has been read, whether it is kept
	uses      map[string]bool
	counters  map[types.Object]bool // made on demand
	blocks    int
	runs      int
}

// Summarise reads the declarations of pkg.
func Summarise(pkg *source.Package) *Summary {
	r := &reader{
		pkg: pkg, info: pkg.Info, out: &Summary{},
		files: map[[2]string]int{}, generated: map[*token.File]bool{}, operands: map[string]bool{},
		holders: map[types.Type]bool{}, described: map[string]bool{}, getters: map[*types.Var][]string{},
		decls: map[*types.Func]*ast.FuncDecl{}, useful: map[*types.Func]bool{}, uses: map[string]bool{},
	}
	// Drivers list files in different orders, and summaries must not differ.
	files := slices.SortedFunc(slices.Values(pkg.Files), func(a, b *ast.File) int {
		return strings.Compare(pkg.Fset.Position(a.Package).Filename, pkg.Fset.Position(b.Package).Filename)
	})
	for _, file := range files {
		r.generated[pkg.Fset.File(file.Package)] = pkg.IsGenerated(file)
		r.survey(file)
	}
	r.describeTypes()
	for _, file := range files {
		for _, d := range file.Decls {
			switch d := d.(type) {
			case *ast.GenDecl:
				r.values(d)
			case *ast.FuncDecl:
				r.function(d)
			}
		}
	}
	r.out.Operands = slices.Sorted(maps.Keys(r.operands))
	r.out.Borrowed = r.borrowed()
	return r.out
}

// survey notes a file's imports, functions and getters.
func (r *reader) survey(file *ast.File) {
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value) // The parser has checked it.
		if _, seen := r.out.Imports[path]; seen || r.isStd(path) {
			continue
		}
		if r.out.Imports == nil {
			r.out.Imports = map[string]Span{}
		}
		r.out.Imports[path] = r.span(spec)
	}
	for _, d := range file.Decls {
		if fd, ok := d.(*ast.FuncDecl); ok && fd.Body != nil {
			if fn, ok := r.info.Defs[fd.Name].(*types.Func); ok {
				r.decls[fn] = fd
				r.noteGetter(fd)
			}
		}
	}
}

func (r *reader) span(n ast.Node) Span { return r.between(n.Pos(), n.End()) }

func (r *reader) between(start, end token.Pos) Span {
	file := r.pkg.Fset.File(start)
	if file == nil {
		return Span{}
	}
	from, to := file.Position(start), file.Position(end)
	key := [2]string{from.Filename, file.Name()}
	index, ok := r.files[key]
	if !ok {
		index = len(r.out.Files)
		r.files[key] = index
		f := File{Name: from.Filename, Rel: r.pkg.Rel(from.Filename), Generated: r.generated[file]}
		if file.Name() != f.Name {
			f.Parsed = file.Name()
		}
		r.out.Files = append(r.out.Files, f)
	}
	return Span{index, from.Line, max(from.Column, 1), to.Line, max(to.Column, 1), from.Offset, to.Offset}
}

// isStd tells the standard library by name, because a module's path need not have a dot.
func (r *reader) isStd(path string) bool {
	return source.IsStandard(path, r.inModule(path))
}

func (r *reader) inModule(path string) bool {
	rest, ok := strings.CutPrefix(path, r.pkg.Module.Path)
	return ok && r.pkg.Module.Path != "" && (rest == "" || rest[0] == '/')
}

// object returns what an identifier, qualified or not, refers to.
func (r *reader) object(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return r.info.ObjectOf(e)
	case *ast.SelectorExpr:
		if r.info.Selections[e] == nil {
			return r.info.Uses[e.Sel]
		}
	}
	return nil
}

func isGlobal(obj types.Object) bool {
	return obj != nil && obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
}

func qualify(obj types.Object) string {
	if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil {
		return typeName(fn.Signature().Recv().Type()) + "." + fn.Name()
	}
	return obj.Pkg().Path() + "." + obj.Name()
}

// borrowed lists the names of other modules that the package uses and that may declare codes.
func (r *reader) borrowed() []string {
	seen := map[types.Object]bool{}
	var names []string
	for _, obj := range r.info.Uses {
		if obj.Pkg() == r.pkg.Types || !isGlobal(obj) || seen[obj] {
			continue
		}
		seen[obj] = true
		if path := obj.Pkg().Path(); r.isStd(path) || r.inModule(path) {
			continue
		}
		t := obj.Type()
		if sig, ok := t.(*types.Signature); ok && sig.Results().Len() == 1 && r.carries(sig.Results().At(0).Type()) {
			t = sig.Results().At(0).Type()
		}
		if _, isType := obj.(*types.TypeName); !isType && (scalar(t) != Unknown || r.carries(t)) {
			names = append(names, qualify(obj))
		}
	}
	slices.Sort(names)
	return names
}
