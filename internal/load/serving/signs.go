package serving

import (
	"go/ast"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
)

// streams are the types in which a library is handed a client's connection.
var streams = []string{"net.Conn", "net.Listener", "net.PacketConn", "io.ReadWriter", "io.ReadWriteCloser", "io.Reader", "io.ReadCloser"}

// enter notes what the program shows by calling a function, or a method of the type top.
//
// A function named Serve is believed if it is given something to serve, or the library has been given a connection
// before. A queue's worker may be started by that name too, and it fetches its own work.
func (s *search) enter(top, selector string) {
	decls := s.decls[top]
	if selector != "" {
		decls = nil
		for _, m := range s.methods[top] {
			if m.name == selector {
				decls = append(decls, m.decl)
			}
		}
	}
	isDeclared := false
	for _, d := range decls {
		fn, ok := d.node.(*ast.FuncDecl)
		if !ok {
			continue
		}
		isDeclared = true
		params := d.parameterTypes(fn)
		s.hasStream = s.hasStream || slices.ContainsFunc(params, func(name string) bool { return slices.Contains(streams, name) })
		if !isServe(fn.Name.Name) {
			continue
		}
		isGivenWork := slices.ContainsFunc(params, func(name string) bool { return name != "context.Context" })
		if isGivenWork || strings.HasPrefix(fn.Name.Name, "Listen") {
			s.accepts = true
		}
		s.callsServe = true
	}
	// The method of an interface, or one that is promoted, has no body in which to look.
	if !isDeclared && isServe(selector) {
		s.accepts = true
	}
}

func isServe(name string) bool { return name != "ServeHTTP" && framework.IsServeName(name) }

// parameterTypes returns the type of each group of parameters, as path.Name if it is imported, and else "".
func (d decl) parameterTypes(fn *ast.FuncDecl) (names []string) {
	for _, field := range fn.Type.Params.List {
		names = append(names, d.imported(field.Type))
	}
	return names
}

// imported returns path.Name for an expression such as pkg.Name or *pkg.Name, and else "".
func (d decl) imported(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.StarExpr:
		return d.imported(e.X)
	case *ast.SelectorExpr:
		if x, ok := e.X.(*ast.Ident); ok && d.imports[x.Name] != "" {
			return d.imports[x.Name] + "." + e.Sel.Name
		}
	}
	return ""
}

// noteEntrance notes a way in for requests, if the imported name that reached code mentions is one.
func (s *search) noteEntrance(name string) {
	switch {
	case name == "os.Stdin":
		s.hasStream = true
	case !framework.Listens(name):
	case strings.HasPrefix(name, "net.") || strings.HasPrefix(name, "net/") || strings.HasPrefix(name, "crypto/"):
		s.listens = true // A protocol of its own shows in a call of Accept.
	default:
		s.accepts = true
	}
}

// passesError reports whether a call takes the text of an error, or is given a variable that is named as one.
func passesError(call *ast.CallExpr) bool {
	if sel, ok := call.Fun.(*ast.SelectorExpr); ok && sel.Sel.Name == "Error" && len(call.Args) == 0 {
		return true
	}
	return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		name, ok := arg.(*ast.Ident)
		return ok && strings.HasSuffix(strings.ToLower(name.Name), "err")
	})
}

// isPlainData reports whether the named type is a struct whose fields, of which it has some, are only numbers, texts and locks.
func (s *search) isPlainData(name string) bool {
	for _, d := range s.decls[name] {
		spec, ok := d.node.(*ast.TypeSpec)
		if !ok {
			continue
		}
		st, ok := spec.Type.(*ast.StructType)
		return ok && len(st.Fields.List) > 0 && !slices.ContainsFunc(st.Fields.List, d.mayHoldCode)
	}
	return false
}

func (d decl) mayHoldCode(field *ast.Field) bool {
	if basic, ok := field.Type.(*ast.Ident); ok {
		return !slices.Contains([]string{"bool", "string", "int", "int32", "int64", "uint32", "uint64"}, basic.Name)
	}
	name := d.imported(field.Type)
	isCounter := strings.Contains(name, "atomic.Int") || strings.Contains(name, "atomic.Uint") || strings.HasSuffix(name, "atomic.Bool")
	return !isCounter && name != "sync.Mutex" && name != "sync.RWMutex"
}
