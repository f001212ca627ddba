package fix

import (
	"go/ast"
	"regexp"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// replaceable returns the expression whose replacement changes the response and no decision of the program's.
// That is text itself, unless it goes into a variable that is also inspected: then it is the variable in the write.
func (d *draft) replaceable(text inspector.Cursor) (inspector.Cursor, bool) {
	finding, ok := d.around(d.finding.Pos)
	if !ok || declaration(finding) != declaration(text) || isTakenApart(text) {
		return text, false
	}
	write, _ := d.statementOfFinding()
	stmt, ok := statement(text)
	if write.Node() == nil {
		return text, false
	}
	if !ok || stmt == write {
		return text, ok
	}
	variable := targetOf(stmt.Node())
	if variable == nil {
		_, isCall := stmt.Node().(*ast.ExprStmt)
		return text, isCall
	}
	var written []inspector.Cursor
	inspected, assignments, scope := false, 0, declaration(text)
	if declares(stmt.Node(), variable.Name) {
		scope = stmt.Parent()
	}
	for _, use := range d.mentions(scope, variable.Name) {
		switch {
		case write.Contains(use) && isTakenApart(use):
			return text, false
		case write.Contains(use):
			written = append(written, use)
		case isTarget(use):
			assignments++
		case !stmt.Contains(use) && !d.isHarmless(use):
			inspected = true
		}
	}
	if !inspected {
		return text, true
	}
	// The text must be all that the variable ever holds.
	holdsText := slices.Contains([]edge.Kind{edge.AssignStmt_Rhs, edge.ValueSpec_Values}, text.ParentEdgeKind())
	if holdsText && assignments == 1 && len(written) == 1 && declares(stmt.Node(), variable.Name) {
		return written[0], true
	}
	return text, false
}

// cutter matches the functions of packages such as strings and regexp whose result depends on how a text is worded.
var cutter = regexp.MustCompile(`^(?:Split|Cut|Fields|Index|LastIndex|Find|Unmarshal|Sscan)`)

// isTakenApart reports whether the text at c is sliced, split or searched, which with other words may even panic.
func isTakenApart(c inspector.Cursor) bool {
	for ; ; c = c.Parent() {
		switch c.ParentEdgeKind() {
		case edge.IndexExpr_X, edge.SliceExpr_X:
			return true
		case edge.CallExpr_Args:
			if names := chain(c.Parent().Node().(*ast.CallExpr)); len(names) > 1 && cutter.MatchString(names[len(names)-1]) {
				return true
			}
		}
		if _, inExpression := c.Parent().Node().(ast.Expr); !inExpression {
			return false
		}
	}
}

// targetOf returns the one variable that stmt stores into, in whole or in part, or nil.
func targetOf(stmt ast.Node) *ast.Ident {
	var target ast.Node
	switch stmt := stmt.(type) {
	case *ast.AssignStmt:
		target = stmt.Lhs[0]
	case *ast.DeclStmt:
		target = stmt.Decl
	default:
		return nil
	}
	for n := range ast.Preorder(target) {
		if ident, ok := n.(*ast.Ident); ok {
			return ident
		}
	}
	return nil
}

// isTarget reports whether use is a variable that is stored into, in whole or in part.
func isTarget(use inspector.Cursor) bool {
	for slices.Contains([]edge.Kind{edge.SelectorExpr_X, edge.IndexExpr_X}, use.ParentEdgeKind()) {
		use = use.Parent()
	}
	return slices.Contains([]edge.Kind{edge.AssignStmt_Lhs, edge.ValueSpec_Names}, use.ParentEdgeKind())
}

// isHarmless reports whether a use of a variable works the same for any text that is not empty.
func (d *draft) isHarmless(use inspector.Cursor) bool {
	switch parent := use.Parent().Node().(type) {
	case *ast.CallExpr:
		return slices.Contains([]string{"len", "append"}, d.text(parent.Fun))
	case *ast.BinaryExpr:
		return slices.Contains([]string{`""`, "nil"}, d.text(parent.Y))
	}
	return false
}

// statementOfFinding returns the statement that writes the text.
func (d *draft) statementOfFinding() (inspector.Cursor, bool) {
	finding, _ := d.around(d.finding.Pos)
	return statement(finding)
}
