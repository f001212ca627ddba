// Package lower reduces a package's SSA to its error flow.
package lower

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/ir"
)

// lowering holds the tables of the package, or the part of one, that is under construction.
// What it adds to them, ir.Join must know how to move.
type lowering struct {
	*worker
	out *ir.Package

	files       map[ir.File]int32
	fileNames   map[[2]string]int32
	typeCache   map[types.Type]int32
	types       map[ir.Type]int32
	methodSets  map[string]int32 // of interfaces
	fields      map[ir.Field]int32
	fieldCache  map[fieldKey]int32
	callees     map[calleeKey]int32
	methodCache map[methodKey]int32
	consts      map[ir.Const]int32
	globals     map[*ssa.Global]int32
	conversions map[ir.Conversion]bool
	stored      map[ir.Stored]bool
	gifts       map[ir.Gift]bool
	instances   map[ir.Instance]bool
	syntax      syntax

	// instrs is room that each block uses in turn.
	instrs []ir.Instr
}

// A worker has the SSA of a package, or of some of its files.
type worker struct {
	*Types
	src       Source
	built     *ssa.Package
	generated map[*token.File]bool
	values    map[ast.Expr]bool // of the initialisers that it has built
}

// Types holds what has been learnt of a package's types, for the next files to use. It is not for concurrent use.
type Types struct {
	pointers   map[types.Type]*types.Pointer // by what they point to
	described  map[types.Type]ir.Type
	interfaces map[*types.Interface][]ir.Method
	roles      map[fieldKey]ir.Role
}

// NewTypes returns an empty Types.
func NewTypes() *Types {
	return &Types{map[types.Type]*types.Pointer{}, map[types.Type]ir.Type{}, map[*types.Interface][]ir.Method{}, map[fieldKey]ir.Role{}}
}

// newWorker builds the SSA of the files with some indexes, and of some initialisers.
func newWorker(pkg Source, files []int, inits []*types.Initializer, known *Types) *worker {
	w := &worker{Types: known, src: pkg, built: build(pkg, files, inits), generated: map[*token.File]bool{}, values: map[ast.Expr]bool{}}
	for _, init := range inits {
		w.values[init.Rhs] = true
	}
	for _, file := range pkg.Files {
		w.generated[pkg.Fset.File(file.Package)] = pkg.IsGenerated(file)
	}
	return w
}

// lowering starts a set of tables.
func (w *worker) lowering() *lowering {
	return &lowering{
		worker: w, out: ir.New(), files: map[ir.File]int32{}, fileNames: map[[2]string]int32{},
		typeCache: map[types.Type]int32{}, types: map[ir.Type]int32{{}: 0}, methodSets: map[string]int32{},
		fields: map[ir.Field]int32{}, fieldCache: map[fieldKey]int32{}, callees: map[calleeKey]int32{}, methodCache: map[methodKey]int32{},
		consts: map[ir.Const]int32{{}: 0}, globals: map[*ssa.Global]int32{},
		conversions: map[ir.Conversion]bool{}, stored: map[ir.Stored]bool{}, gifts: map[ir.Gift]bool{}, instances: map[ir.Instance]bool{},
	}
}

// file lowers the functions and the types of a file.
func (l *lowering) file(i int) {
	file := l.src.Files[i]
	l.noteGeneratedCalls(file)
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if obj, ok := l.src.Info.Defs[decl.Name].(*types.Func); ok && decl.Body != nil && obj.Name() != "_" {
				l.declaration(l.built.Prog.FuncValue(obj), decl)
			}
		case *ast.GenDecl:
			l.typeDecls(decl)
		}
	}
	l.noteInstances(l.src.Uses[i])
}

// variables lowers the initialisers of the variables, which belong to no one file.
func (l *lowering) variables() {
	var variables []ast.Node
	for _, file := range l.src.Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.VAR {
				for _, spec := range decl.Specs {
					if slices.ContainsFunc(spec.(*ast.ValueSpec).Values, func(e ast.Expr) bool { return l.values[e] }) {
						variables = append(variables, spec)
					}
				}
			}
		}
	}
	l.declaration(l.built.Func("init"), variables...)
}

// declaration lowers a function with its literals. nodes is its source.
func (l *lowering) declaration(fn *ssa.Function, nodes ...ast.Node) {
	if fn == nil {
		return
	}
	defer func() {
		if cause := recover(); cause != nil {
			panic(fmt.Sprintf("in %s: %v", fn, cause))
		}
	}()
	l.syntax.index(l.src.Info, nodes)
	l.function(fn)
}

// doubleName matches the names, files and packages of test doubles.
var doubleName = regexp.MustCompile(`(^|[_./])(mock|fake|stub)s?([A-Z_./]|$)|(Mock|Fake|Stub)([A-Z]|$)|/(testutil|testing|testdata)s?(/|$)`)

// typeDecls records the types that decl declares, for calls through interfaces.
func (l *lowering) typeDecls(decl *ast.GenDecl) {
	for _, spec := range decl.Specs {
		spec, ok := spec.(*ast.TypeSpec)
		if !ok || l.src.Info.Defs[spec.Name] == nil {
			continue
		}
		named, ok := l.src.Info.Defs[spec.Name].Type().(*types.Named)
		if !ok || types.IsInterface(named) {
			continue
		}
		methods := l.methodsOf(named)
		if len(methods) == 0 {
			continue
		}
		at := l.span(spec.Name)
		d := ir.Decl{Type: l.typeOf(named), At: at, Methods: int32(len(l.out.MethodSets))}
		d.Double = doubleName.MatchString(spec.Name.Name) || doubleName.MatchString("/"+l.out.Files[l.out.Spans.At(at).File].Rel)
		l.out.MethodSets = append(l.out.MethodSets, methods)
		if s, ok := named.Underlying().(*types.Struct); ok && l.out.Types[d.Type].Traits&ir.Error != 0 {
			for i := range s.NumFields() {
				d.Fields = append(d.Fields, l.field(named, i))
			}
		}
		l.out.Decls = append(l.out.Decls, d)
		l.noteService(named)
	}
}

// methodsOf lists the methods of a pointer to named, promoted ones included.
func (l *lowering) methodsOf(named *types.Named) []ir.Method {
	var methods []ir.Method
	for sel := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		fn := sel.Obj().(*types.Func)
		m := ir.Method{Name: fn.Name(), Sig: signatureHash(fn.Signature())}
		var holder types.Type = named
		for _, i := range sel.Index()[:len(sel.Index())-1] {
			m.Path = append(m.Path, l.field(holder, i))
			holder = structOf(holder).Field(i).Type()
		}
		m.Callee = l.method(fn, holder)
		methods = append(methods, m)
	}
	return methods
}
