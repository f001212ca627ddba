package idiom

import (
	"go/ast"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/errlint/errlint/internal/model/framework"
)

// statusForStored returns the error status that is set just before the call at c leaves a text for later, or 0:
//
//	ctx.StatusCode(500)
//	ctx.Values().Set("message", err.Error())
func (r *reader) statusForStored(c inspector.Cursor) int {
	store := r.modelOf(c.Node().(*ast.CallExpr))
	if store == nil || store.Does != framework.Store {
		return 0
	}
	previous, ok := c.Parent().PrevSibling()
	if !ok {
		return 0
	}
	statement, ok := previous.Node().(*ast.ExprStmt)
	if !ok {
		return 0
	}
	call, ok := statement.X.(*ast.CallExpr)
	if !ok || len(call.Args) != 1 {
		return 0
	}
	if setter := r.modelOf(call); setter == nil || setter.Role(0) != framework.Status {
		return 0
	}
	return r.statusOf(call.Args[0])
}

// modelOf returns the model of the method that call names, or nil.
func (r *reader) modelOf(call *ast.CallExpr) *framework.Row {
	fn := r.callee(call)
	if fn == nil || fn.Signature().Recv() == nil {
		return nil
	}
	owner := strings.TrimPrefix(typeName(fn.Signature().Recv().Type()), "*")
	return framework.Lookup(owner + "." + fn.Name()).Row
}
