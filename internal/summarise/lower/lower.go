// Package lower reduces a package's SSA to its error flow.
package lower

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// lowering holds the tables of the package under construction.
type lowering struct {
	src *source.Package
	out *ir.Package

	files       map[ir.File]int32
	fileNames   map[[2]string]int32
	generated   map[*token.File]bool
	typeCache   map[types.Type]int32
	types       map[ir.Type]int32
	interfaces  map[*types.Interface]int32
	fields      map[ir.Field]int32
	fieldCache  map[fieldKey]int32
	callees     map[calleeKey]int32
	consts      map[ir.Const]int32
	globals     map[*ssa.Global]int32
	conversions map[ir.Conversion]bool
	stored      map[ir.Stored]bool
	gifts       map[ir.Gift]bool
	syntax      syntax
}

// Package returns the error flow of pkg.
func Package(pkg *source.Package) *ir.Package {
	l := &lowering{
		src: pkg,
		out: &ir.Package{
			Spans: make([]ir.Span, 1), Types: make([]ir.Type, 1), Fields: make([]ir.Field, 1),
			Callees: make([]ir.Callee, 1), Consts: make([]ir.Const, 1), MethodSets: make([][]ir.Method, 1),
		},
		files: map[ir.File]int32{}, fileNames: map[[2]string]int32{}, generated: map[*token.File]bool{},
		typeCache: map[types.Type]int32{}, types: map[ir.Type]int32{{}: 0}, interfaces: map[*types.Interface]int32{},
		fields: map[ir.Field]int32{}, fieldCache: map[fieldKey]int32{}, callees: map[calleeKey]int32{},
		consts: map[ir.Const]int32{{}: 0}, globals: map[*ssa.Global]int32{},
		conversions: map[ir.Conversion]bool{}, stored: map[ir.Stored]bool{}, gifts: map[ir.Gift]bool{},
	}
	for _, file := range pkg.Files {
		l.generated[pkg.Fset.File(file.Package)] = pkg.IsGenerated(file)
	}
	prog := ssa.NewProgram(pkg.Fset, ssa.BareInits|ssa.BuildSerially)
	for _, imported := range pkg.Types.Imports() {
		prog.CreatePackage(imported, nil, nil, true)
	}
	built := prog.CreatePackage(pkg.Types, pkg.Files, pkg.Info, false)
	built.Build()

	var variables []ast.Node
	for _, file := range pkg.Files {
		l.noteGeneratedCalls(file)
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if obj, ok := pkg.Info.Defs[decl.Name].(*types.Func); ok && decl.Body != nil && obj.Name() != "_" {
					l.declaration(prog.FuncValue(obj), decl)
				}
			case *ast.GenDecl:
				if decl.Tok == token.VAR {
					variables = append(variables, decl)
				}
				l.typeDecls(decl)
			}
		}
	}
	l.declaration(built.Func("init"), variables...)
	l.noteInstances()
	return l.out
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
		d.Double = doubleName.MatchString(spec.Name.Name) || doubleName.MatchString("/"+l.out.Files[l.out.Spans[at].File].Rel)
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
