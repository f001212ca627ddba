package fix

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// isNonNil reports whether the code around c shows that its value is not nil. To put a fixed message in the place of nil
// would turn a success into a failure.
func (d *draft) isNonNil(c inspector.Cursor) bool {
	if call, ok := c.Node().(*ast.CallExpr); ok {
		if d.isCallOf(c, "errors", "New") || d.isCallOf(c, "errors", "Errorf") || d.isCallOf(c, "fmt", "Errorf") {
			return true
		}
		// Any other call is taken to wrap the error that it is given.
		for i, arg := range call.Args {
			if isNamedAsError(arg) && d.isNonNil(c.ChildAt(edge.CallExpr_Args, i)) {
				return true
			}
		}
		return false
	}
	if !isName(c.Node()) {
		return false
	}
	name := d.text(c.Node())
	for at := range c.Enclosing() {
		if at.ParentEdgeKind() == edge.FuncLit_Body {
			return false // it may run at any time
		}
		if d.isGuarded(at, name) {
			return true
		}
		for _, before := range neighbours(at, inspector.Cursor.PrevSibling) {
			if test, ok := before.Node().(*ast.IfStmt); ok && leaves(test.Body) && d.excludesNil(test.Cond, false, name) {
				return true
			}
			if assign, ok := before.Node().(*ast.AssignStmt); ok && d.assigns(before, name) {
				return len(assign.Lhs) == 1 && d.isNonNil(before.ChildAt(edge.AssignStmt_Rhs, 0))
			}
		}
	}
	return false
}

// isGuarded reports whether the branch at runs only where the variable name is not nil.
func (d *draft) isGuarded(at inspector.Cursor, name string) bool {
	switch kind := at.ParentEdgeKind(); kind {
	case edge.IfStmt_Body, edge.IfStmt_Else:
		return d.excludesNil(at.Parent().Node().(*ast.IfStmt).Cond, kind == edge.IfStmt_Body, name)
	case edge.CaseClause_Body:
		tests := at.Parent().Node().(*ast.CaseClause).List
		return len(tests) > 0 && !slices.ContainsFunc(tests, func(test ast.Expr) bool { return !d.excludesNil(test, true, name) })
	}
	return false
}

// excludesNil reports whether the variable name is not nil where test has the given outcome.
func (d *draft) excludesNil(test ast.Expr, outcome bool, name string) bool {
	switch test := ast.Unparen(test).(type) {
	case *ast.UnaryExpr:
		return test.Op == token.NOT && d.excludesNil(test.X, !outcome, name)
	case *ast.CallExpr:
		// A predicate such as errors.Is, errors.As or os.IsNotExist.
		return outcome && slices.ContainsFunc(test.Args, func(arg ast.Expr) bool { return d.text(arg) == name || d.text(arg) == "&"+name })
	case *ast.BinaryExpr:
		if test.Op == token.EQL || test.Op == token.NEQ {
			sides := []string{d.text(test.X), d.text(test.Y)}
			return slices.Contains(sides, name) && slices.Contains(sides, "nil") == ((test.Op == token.NEQ) == outcome)
		}
		x, y := d.excludesNil(test.X, outcome, name), d.excludesNil(test.Y, outcome, name)
		return x && y || (x || y) && (test.Op == token.LAND) == outcome
	}
	return false
}

// leaves reports whether a block ends in a return or a jump.
func leaves(block *ast.BlockStmt) bool {
	if len(block.List) == 0 {
		return false
	}
	switch block.List[len(block.List)-1].(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	}
	return false
}

var errorName = regexp.MustCompile(`(?:^e|^err|Err|Errors?|[cC]ause)\d*$`)

// isNamedAsError reports whether e is a variable, field or call whose name says that it is an error.
func isNamedAsError(e ast.Expr) bool {
	names := chain(e)
	return len(names) > 0 && errorName.MatchString(names[len(names)-1])
}
