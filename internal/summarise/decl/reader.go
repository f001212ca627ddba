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

// A Reader reads the files of one package, one at a time.
type Reader struct {
	pkg       *source.Package
	info      *types.Info
	generated map[*token.File]bool
	holders   map[types.Type]bool
	decls     map[*types.Func]*ast.FuncDecl
}

// NewReader returns a reader for pkg.
func NewReader(pkg *source.Package) *Reader {
	r := &Reader{pkg: pkg, info: pkg.Info, generated: map[*token.File]bool{}, holders: map[types.Type]bool{}}
	for _, file := range pkg.Files {
		r.generated[pkg.Fset.File(file.Package)] = pkg.IsGenerated(file)
	}
	return r
}

// reader builds the part of one file, or the description of the package's types.
type reader struct {
	*Reader
	file      *ast.File // nil for the types
	out       *Part
	files     map[[2]string]int
	operands  map[string]bool
	described map[string]bool
	getters   map[string][]string  // by path.Type.Field
	useful    map[*types.Func]bool // for each function that has been read, whether it is kept
	uses      map[string]bool
}

func (r *Reader) begin(file *ast.File) *reader {
	return &reader{
		Reader: r, file: file, out: new(Part), files: map[[2]string]int{}, operands: map[string]bool{},
		described: map[string]bool{}, useful: map[*types.Func]bool{}, uses: map[string]bool{},
	}
}

// Read returns what a file, which has some uses, says about codes.
func (r *Reader) Read(file *ast.File, uses []source.Use) *Part { return r.begin(file).readFile(uses) }

func (r *reader) readFile(uses []source.Use) *Part {
	r.noteImports()
	for _, d := range r.file.Decls {
		switch d := d.(type) {
		case *ast.GenDecl:
			r.values(d)
		case *ast.FuncDecl:
			r.function(d)
		}
	}
	r.out.Operands, r.out.Borrowed = slices.Sorted(maps.Keys(r.operands)), r.borrowed(uses)
	return r.out
}

// declOf returns the declaration of a function of this package, with a body, or nil.
func (r *Reader) declOf(fn *types.Func) *ast.FuncDecl {
	if fn == nil || fn.Pkg() != r.pkg.Types {
		return nil
	}
	if r.decls == nil {
		r.decls = map[*types.Func]*ast.FuncDecl{}
		for _, file := range r.pkg.Files {
			for _, d := range file.Decls {
				if fd, ok := d.(*ast.FuncDecl); ok && fd.Body != nil {
					declared, _ := r.info.Defs[fd.Name].(*types.Func)
					r.decls[declared] = fd
				}
			}
		}
	}
	return r.decls[fn]
}

// peek is declOf for a function that may be in another file, on which the part then depends.
func (r *reader) peek(fn *types.Func) *ast.FuncDecl {
	fd := r.declOf(fn)
	if fd != nil && !r.isInFile(fd) {
		r.out.Peeks = append(r.out.Peeks, r.pkg.IndexOf(fd.Pos()))
	}
	return fd
}

func (r *reader) isInFile(n ast.Node) bool {
	return r.file.FileStart <= n.Pos() && n.Pos() <= r.file.FileEnd
}

func (r *reader) noteImports() {
	for _, spec := range r.file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value) // The parser has checked it.
		if _, seen := r.out.Imports[path]; seen || r.isStd(path) {
			continue
		}
		if r.out.Imports == nil {
			r.out.Imports = map[string]Span{}
		}
		r.out.Imports[path] = r.span(spec)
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
	return Span{
		int32(index), int32(from.Line), int32(max(from.Column, 1)), int32(to.Line), int32(max(to.Column, 1)), int32(from.Offset), int32(to.Offset),
	}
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

// borrowed lists the names of other modules that the file uses and that may declare codes.
func (r *reader) borrowed(uses []source.Use) []string {
	seen := map[types.Object]bool{}
	var names []string
	for _, use := range uses {
		obj := use.Object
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
