package idiom

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

// testedForNil returns x of "if x != nil", or nil.
func testedForNil(stmt *ast.IfStmt) ast.Expr {
	if test, ok := stmt.Cond.(*ast.BinaryExpr); ok && test.Op == token.NEQ {
		if y, ok := test.Y.(*ast.Ident); ok && y.Name == "nil" {
			return test.X
		}
	}
	return nil
}

// readBranch notes what "if err != nil" at c does with every error of the call before it.
func (r *reader) readBranch(c inspector.Cursor) {
	branch := c.Node().(*ast.IfStmt)
	err := r.local(testedForNil(branch))
	if err == nil || !isError(err.Type()) {
		return
	}
	var before ast.Node = branch.Init
	if previous, ok := c.PrevSibling(); ok && branch.Init == nil {
		before = previous.Node()
	}
	assign, ok := before.(*ast.AssignStmt)
	if !ok || len(assign.Rhs) != 1 || !slices.ContainsFunc(assign.Lhs, func(e ast.Expr) bool { return r.local(e) == err }) {
		return
	}
	library := r.libraryOf(assign.Rhs[0])
	for _, stmt := range branch.Body.List {
		if log, ok := r.logCallOf(stmt); ok {
			if log.level > Debug && slices.Contains(r.errorsIn(stmt), err) {
				r.file.LoggedCalls = append(r.file.LoggedCalls, r.span(assign.Rhs[0]))
			}
			continue
		}
		switch stmt.(type) {
		case *ast.ExprStmt, *ast.AssignStmt, *ast.ReturnStmt:
			// A code under a further test is for some of the errors only.
			r.readCodings(stmt, err, library)
		}
	}
}

// libraryOf returns the name of the package of the function or field that gives e its value, or "".
func (r *reader) libraryOf(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.CallExpr:
		if fn := r.callee(e); fn != nil {
			return fn.Pkg().Name()
		}
	case *ast.SelectorExpr:
		if field := r.Info.Selections[e]; field != nil && field.Obj().Pkg() != nil {
			return field.Obj().Pkg().Name()
		}
	}
	return ""
}

// readCodings notes the constants and variables that stmt puts in a call with err. Linking tells which are codes.
func (r *reader) readCodings(stmt ast.Stmt, err *types.Var, library string) {
	if library == "" {
		return
	}
	for n := range ast.Preorder(stmt) {
		call, ok := n.(*ast.CallExpr)
		if !ok || !slices.Contains(r.errorsIn(call), err) {
			continue
		}
		for _, e := range append([]ast.Expr{r.receiver(call)}, call.Args...) {
			if ref, ok := r.global(e); ok && ref.Pkg != "net/http" {
				r.file.Codings = append(r.file.Codings, Coding{r.offset(e.Pos()), library, ref})
			}
		}
	}
}
