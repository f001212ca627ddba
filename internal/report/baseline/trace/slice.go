package trace

import (
	"go/ast"

	"golang.org/x/tools/go/ast/inspector"
)

// slice is what some expressions are made of, within their declaration.
type slice struct {
	symbols map[symbol]bool
	decls   []*Decl
	// fromCaller says that a parameter which may hold an error or a text is among it.
	fromCaller   bool
	fromReceiver bool
}

// slicer gathers a slice.
type slicer struct {
	*slice
	module  *Module
	in      *Decl
	visited map[ast.Node]bool
	noted   map[*Decl]bool
}

func (m *Module) newSlicer(in *Decl) *slicer {
	return &slicer{&slice{symbols: map[symbol]bool{}}, m, in, map[ast.Node]bool{}, map[*Decl]bool{}}
}

// results returns what a function may return, or what a variable is set to.
func (m *Module) results(d *Decl) *slice {
	if d.results == nil {
		s := m.newSlicer(d)
		switch node := d.node.(type) {
		case *ast.FuncDecl:
			s.followResults(d.cursor(), node.Type)
		case *ast.ValueSpec:
			s.follow(d.cursor())
		}
		d.results = s.slice
	}
	return d.results
}

// whole returns all that d names. It is also for declarations that no trace enters, and so tells no local variable apart.
func (m *Module) whole(d *Decl) *slice {
	if d.whole == nil {
		d.whole = m.namedIn(d, d.node)
	}
	return d.whole
}

// namedIn returns all that a part of d names.
func (m *Module) namedIn(d *Decl, part ast.Node) *slice {
	s := m.newSlicer(d)
	s.noted[d] = true
	selected := map[*ast.Ident]bool{}
	for node := range ast.Preorder(part) {
		switch node := node.(type) {
		case *ast.FuncDecl:
			selected[node.Name] = true
		case *ast.SelectorExpr:
			selected[node.Sel] = true
			s.note(node.X, node.Sel.Name)
		case *ast.Ident:
			if !selected[node] {
				s.note(nil, node.Name)
			}
		}
	}
	return s.slice
}

func (s *slicer) note(qualifier ast.Expr, name string) {
	symbols, decls := s.module.resolve(s.in.file, qualifier, name)
	for _, symbol := range symbols {
		s.symbols[symbol] = true
	}
	for _, d := range decls {
		if !s.noted[d] {
			s.noted[d], s.decls = true, append(s.decls, d)
		}
	}
}

// follow adds all that the expressions under c are made of.
func (s *slicer) follow(c inspector.Cursor) {
	if s.visited[c.Node()] {
		return
	}
	s.visited[c.Node()] = true
	switch node := c.Node().(type) {
	case *ast.Ident:
		s.followName(node.Name, c)
	case *ast.SelectorExpr:
		s.followSelector(node, c)
	case *ast.FuncLit:
		s.followResults(c, node.Type)
	case *ast.AssignStmt:
		for _, value := range node.Rhs {
			s.follow(c.Child(value))
		}
	case *ast.KeyValueExpr:
		s.follow(c.Child(node.Value))
	default:
		for child := range c.Children() {
			s.follow(child)
		}
	}
}

func (s *slicer) followSelector(node *ast.SelectorExpr, c inspector.Cursor) {
	if ident, isName := node.X.(*ast.Ident); isName && s.module.imported(s.in.file, ident.Name) != "" {
		if !bindingOf(ident.Name, c).isLocal {
			s.note(ident, node.Sel.Name)
			return
		}
		// The variable hides the package, so this selects from a value.
		s.note(&ast.ParenExpr{X: ident}, node.Sel.Name)
	} else {
		s.note(node.X, node.Sel.Name)
	}
	s.follow(c.Child(node.X))
}

func (s *slicer) followName(name string, use inspector.Cursor) {
	b := bindingOf(name, use)
	if !b.isLocal {
		s.note(nil, name)
	}
	if b.parameter != nil && mayHoldError(b.parameter.Type) {
		s.fromCaller = true
	}
	s.fromReceiver = s.fromReceiver || b.isReceiver
	s.followAssignments(b)
}

func (s *slicer) followAssignments(b binding) {
	for _, a := range b.assignments {
		if a.sideResult {
			s.followArguments(a.value)
		} else {
			s.follow(a.value)
		}
	}
}

func (s *slicer) followArguments(call inspector.Cursor) {
	for _, arg := range call.Node().(*ast.CallExpr).Args {
		s.follow(call.Child(arg))
	}
}

// followResults adds what the function or literal fn returns.
func (s *slicer) followResults(fn inspector.Cursor, signature *ast.FuncType) {
	if signature.Results == nil {
		return
	}
	var named binding
	for _, field := range signature.Results.List {
		for _, name := range field.Names {
			named.takeWithin(name.Name, fn)
		}
	}
	s.followAssignments(named)
	fn.Inspect([]ast.Node{(*ast.FuncLit)(nil), (*ast.ReturnStmt)(nil)}, func(c inspector.Cursor) bool {
		if _, isReturn := c.Node().(*ast.ReturnStmt); isReturn {
			s.follow(c)
		}
		return c == fn
	})
}

// mayHoldError reports whether a parameter's type is one in which callers pass errors and their texts.
func mayHoldError(t ast.Expr) bool {
	switch t := t.(type) {
	case *ast.Ellipsis:
		return mayHoldError(t.Elt)
	case *ast.ArrayType:
		return mayHoldError(t.Elt)
	case *ast.Ident:
		return t.Name == "error" || t.Name == "string" || t.Name == "any"
	case *ast.InterfaceType, *ast.FuncType:
		return true
	}
	return false
}
