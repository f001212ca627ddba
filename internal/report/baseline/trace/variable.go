package trace

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// assignment is an expression that may give a local variable its value, or a part of it.
type assignment struct {
	value inspector.Cursor
	// sideResult marks a variable that gets another result of a call than the last, and so not the call's error.
	sideResult bool
}

// binding is what may have been put in a variable when it is used.
type binding struct {
	assignments []assignment
	isLocal     bool
	isReceiver  bool
	parameter   *ast.Field // of the declaration itself, if the caller's value may still be there
}

// bindingOf goes back from the use of a name, through the statements before it and around it, until one is sure to
// have set it.
func bindingOf(name string, use inspector.Cursor) (b binding) {
	for c := range use.Enclosing() {
		isSet := b.takeEarlier(name, c)
		if isSet {
			return b
		}
		switch node := c.Node().(type) {
		case *ast.RangeStmt:
			if isInBody := use.Node().Pos() >= node.Body.Pos(); isInBody && (rootOf(node.Key) == name || rootOf(node.Value) == name) {
				b.assignments, b.isLocal = append(b.assignments, assignment{value: c.Child(node.X)}), true
				return b
			}
		case *ast.FuncLit:
			if fieldOf(name, node.Type.Params, node.Type.Results) != nil {
				b.isLocal = true
				return b
			}
			// A literal may run after any statement of the function around it, as a deferred one does.
			for outer := range c.Parent().Enclosing((*ast.FuncLit)(nil), (*ast.FuncDecl)(nil)) {
				b.takeWithin(name, outer)
				break
			}
		case *ast.FuncDecl:
			b.parameter, b.isReceiver = fieldOf(name, node.Type.Params), fieldOf(name, node.Recv) != nil
			b.isLocal = b.isLocal || fieldOf(name, node.Recv, node.Type.Params, node.Type.Results) != nil
		}
		if isLoopBody(c) {
			b.takeWithin(name, c)
		}
	}
	return b
}

// takeEarlier takes the statements that run before c at its own level, and reports whether one of them sets the variable.
func (b *binding) takeEarlier(name string, c inspector.Cursor) (isSet bool) {
	if isCase(c.Node()) {
		return false // the cases before it are alternatives to it
	}
	for earlier, ok := c.PrevSibling(); ok; earlier, ok = earlier.PrevSibling() {
		_, isStmt := earlier.Node().(ast.Stmt)
		hasRun := isStmt && earlier.ParentEdgeKind() != edge.IfStmt_Body || earlier.ParentEdgeKind() == edge.IfStmt_Cond
		if !hasRun {
			continue
		}
		replaces := b.take(name, earlier)
		if replaces {
			b.isLocal = true
			return true
		}
		b.takeWithin(name, earlier)
	}
	return false
}

// takeWithin takes what any statement under c may put in a variable that is declared outside c.
func (b *binding) takeWithin(name string, c inspector.Cursor) {
	var shadowed token.Pos // where the scope ends in which another variable has the name
	for inner := range c.Preorder((*ast.AssignStmt)(nil), (*ast.CallExpr)(nil), (*ast.SendStmt)(nil)) {
		if inner.Node().Pos() < shadowed {
			continue
		}
		switch node := inner.Node().(type) {
		case *ast.AssignStmt:
			isDeclared := node.Tok == token.DEFINE && slices.ContainsFunc(node.Lhs, func(e ast.Expr) bool { return rootOf(e) == name })
			if isDeclared && !isFunctionBody(inner.Parent(), c) {
				shadowed = inner.Parent().Node().End()
			} else {
				b.take(name, inner)
			}
		case *ast.SendStmt:
			if rootOf(node.Chan) == name {
				b.assignments = append(b.assignments, assignment{value: inner.Child(node.Value)})
			}
		case *ast.CallExpr:
			// As errors.As(err, &target) does, a call may put its other arguments in a variable whose address it gets.
			if slices.ContainsFunc(node.Args, func(arg ast.Expr) bool { return isAddressOf(arg, name) }) {
				b.assignments = append(b.assignments, assignment{value: inner, sideResult: true})
			}
		}
	}
}

// take takes what the statement c itself puts in the variable, and reports whether that replaces all that was there.
func (b *binding) take(name string, c inspector.Cursor) (replaces bool) {
	switch node := c.Node().(type) {
	case *ast.AssignStmt:
		for i, target := range node.Lhs {
			if rootOf(target) == name {
				b.takeValue(c, node.Rhs, i, len(node.Lhs))
				_, isWhole := target.(*ast.Ident)
				replaces = isWhole && (node.Tok == token.ASSIGN || node.Tok == token.DEFINE)
			}
		}
	case *ast.DeclStmt:
		for spec := range c.Preorder((*ast.ValueSpec)(nil)) {
			node := spec.Node().(*ast.ValueSpec)
			if i := slices.IndexFunc(node.Names, func(ident *ast.Ident) bool { return ident.Name == name }); i >= 0 {
				b.takeValue(spec, node.Values, i, len(node.Names))
				return true
			}
		}
	}
	return replaces
}

// takeValue takes the value for target i of an assignment with that many targets.
func (b *binding) takeValue(parent inspector.Cursor, values []ast.Expr, i, targets int) {
	switch len(values) {
	case targets:
		b.assignments = append(b.assignments, assignment{value: parent.Child(values[i])})
	case 1:
		_, isCall := values[0].(*ast.CallExpr)
		b.assignments = append(b.assignments, assignment{value: parent.Child(values[0]), sideResult: isCall && i < targets-1})
	}
}

// rootOf returns the variable that an expression such as reply.Errors[0] is a part of, or "".
func rootOf(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return rootOf(e.X)
	case *ast.IndexExpr:
		return rootOf(e.X)
	case *ast.StarExpr:
		return rootOf(e.X)
	case *ast.ParenExpr:
		return rootOf(e.X)
	}
	return ""
}

func isAddressOf(e ast.Expr, name string) bool {
	address, isUnary := e.(*ast.UnaryExpr)
	return isUnary && address.Op == token.AND && rootOf(address.X) == name
}

// fieldOf returns the receiver, parameter or result with a name, or nil.
func fieldOf(name string, lists ...*ast.FieldList) *ast.Field {
	for _, list := range lists {
		if list == nil {
			continue
		}
		for _, field := range list.List {
			if slices.ContainsFunc(field.Names, func(ident *ast.Ident) bool { return ident.Name == name }) {
				return field
			}
		}
	}
	return nil
}

func isCase(n ast.Node) bool {
	switch n.(type) {
	case *ast.CaseClause, *ast.CommClause:
		return true
	}
	return false
}

func isLoopBody(c inspector.Cursor) bool {
	return c.ParentEdgeKind() == edge.ForStmt_Body || c.ParentEdgeKind() == edge.RangeStmt_Body
}

// isFunctionBody reports whether block is the body of the function fn.
func isFunctionBody(block, fn inspector.Cursor) bool {
	isBody := block.ParentEdgeKind() == edge.FuncDecl_Body || block.ParentEdgeKind() == edge.FuncLit_Body
	return isBody && block.Parent() == fn
}
