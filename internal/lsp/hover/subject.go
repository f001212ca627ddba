package hover

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
)

// Cursor is a place in a Go file.
type Cursor struct {
	Pkg, File string // an import path, and an absolute path
	Text      []byte
	Offset    int
	IsIndexed bool // nothing has changed since the index was made, so its positions hold
}

// Subject is a handler or a code at the cursor.
type Subject struct {
	Start, End int // its bytes in the file

	routes []*flow.Endpoint // of a handler
	code   *catalog.Code
}

// Find returns what is at the cursor, if that is a handler or a code. It reads only the one file, as it must answer at once.
func (x *Index) Find(at Cursor) (Subject, bool) {
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, at.File, at.Text, parser.SkipObjectResolution) // what does parse is enough
	if file == nil || !file.Package.IsValid() {
		return Subject{}, false
	}
	lines := fset.File(file.Package)
	pos := lines.Pos(at.Offset)
	path, _ := astutil.PathEnclosingInterval(file, pos, pos)
	if len(path) < 2 {
		return Subject{}, false
	}
	s := Subject{Start: lines.Offset(path[0].Pos()), End: lines.Offset(path[0].End())}
	switch node := path[0].(type) {
	case *ast.Ident:
		if named, isNamed := x.resolve(node, path[1:], at.Pkg, fset); isNamed {
			s.routes, s.code = x.handlers[named], x.codes.Named(named.pkg+"."+named.name)
		} else {
			s.routes = x.registeredBy(node, path[1:])
		}
	case *ast.BasicLit:
		s.code = x.speltOut(node)
	case *ast.FuncType, *ast.FuncLit:
		if s.End = s.Start + len("func"); at.IsIndexed && at.Offset < s.End {
			s.routes = x.literalsAt(at.File, lines.Line(pos))
		}
	}
	return s, len(s.routes) > 0 || s.code != nil && !s.code.Success && len(x.usage.Routes) > 0
}

// resolve returns the declaration that a name stands for, unless it takes types to tell. outer is the syntax around the name.
func (x *Index) resolve(name *ast.Ident, outer []ast.Node, pkg string, fset *token.FileSet) (function, bool) {
	file := outer[len(outer)-1].(*ast.File)
	if decl, ok := outer[0].(*ast.FuncDecl); ok && decl.Name == name && decl.Recv.NumFields() == 1 {
		receiver, _, _ := strings.Cut(strings.Trim(types.ExprString(decl.Recv.List[0].Type), "(*)"), "[")
		return function{pkg, receiver + "." + name.Name}, true
	}
	if selector, ok := outer[0].(*ast.SelectorExpr); ok && selector.Sel == name {
		qualifier, isName := selector.X.(*ast.Ident)
		if !isName || isLocal(qualifier, file, fset) {
			return function{}, false
		}
		imported := x.importedAs(qualifier.Name, file)
		return function{imported, name.Name}, imported != ""
	}
	return function{pkg, name.Name}, name != file.Name && !isLocal(name, file, fset)
}

// isLocal reports whether a name is that of a field, or of something that is declared inside a function.
func isLocal(name *ast.Ident, file *ast.File, fset *token.FileSet) bool {
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	// The rest of the package and the imports are missing, so there are errors. The scopes within the file still hold.
	pkg, _ := (&types.Config{Error: func(error) {}}).Check("", fset, []*ast.File{file}, info)
	switch object := info.ObjectOf(name).(type) {
	case nil, *types.PkgName:
		return false
	default:
		return object.Parent() != pkg.Scope()
	}
}

// importedAs returns the path of the package that a file imports under a name, or "".
func (x *Index) importedAs(name string, file *ast.File) string {
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value) // a faulty path is no package's
		if spec.Name == nil && x.packageNames[path] == name || spec.Name != nil && spec.Name.Name == name {
			return path
		}
	}
	return ""
}

var pathParameter = regexp.MustCompile(`\{[^}]*\}|[:*]\w+`)

// registeredBy returns the routes of a method that is named where it is registered:
//
//	orders.GET("/:id", h.Show)
//
// The type of h is not known. So the method is the one handler of that name with a route whose path ends as the call's does.
func (x *Index) registeredBy(name *ast.Ident, outer []ast.Node) []*flow.Endpoint {
	selector, isSelector := outer[0].(*ast.SelectorExpr)
	path, hasPath := pathArgumentAround(outer)
	if !isSelector || selector.Sel != name || !hasPath {
		return nil
	}
	shape := func(path string) string { return strings.TrimSuffix(pathParameter.ReplaceAllString(path, "{}"), "/") }
	hasThePath := func(route *flow.Endpoint) bool { return strings.HasSuffix(shape(route.Path), shape(path)) }
	var found []*flow.Endpoint
	for handler, routes := range x.handlers {
		if strings.HasSuffix(handler.name, "."+name.Name) && slices.ContainsFunc(routes, hasThePath) {
			if found != nil {
				return nil
			}
			found = routes
		}
	}
	return found
}

// pathArgumentAround returns the string literal of the nearest call that has one, and that has outer[0] among its arguments.
func pathArgumentAround(outer []ast.Node) (path string, found bool) {
	for _, node := range outer[1:] {
		call, isCall := node.(*ast.CallExpr)
		if !isCall {
			break
		}
		for _, arg := range call.Args {
			if literal, ok := arg.(*ast.BasicLit); ok && literal.Kind == token.STRING && outer[0].Pos() > call.Lparen {
				text, _ := strconv.Unquote(literal.Value)                 // one that is still being typed is empty
				path, found = text[strings.LastIndex(text, " ")+1:], true // after the method, as in "GET /orders"
			}
		}
		if found {
			break
		}
	}
	return path, found
}

// speltOut returns the code with the value of a literal, if it has no name to hover on, or nil.
func (x *Index) speltOut(literal *ast.BasicLit) *catalog.Code {
	var value catalog.Value
	switch v := constant.MakeFromLiteral(literal.Value, literal.Kind, 0); v.Kind() {
	case constant.Int:
		value = catalog.Value{Text: v.ExactString(), IsInt: true}
	case constant.String:
		value = catalog.Value{Text: constant.StringVal(v)}
	default:
		return nil
	}
	for _, cat := range x.codes.Catalogues() {
		for _, c := range cat.All() {
			if c.Value == value && c.Ref.Name == "" && !value.PlainStatus() {
				return c
			}
		}
	}
	return nil
}

// literalsAt returns the routes whose handlers start at a line.
func (x *Index) literalsAt(file string, line int) []*flow.Endpoint {
	return slices.DeleteFunc(slices.Clone(x.usage.Routes), func(route *flow.Endpoint) bool {
		return route.Pos.File != file || route.Pos.Line != line
	})
}
