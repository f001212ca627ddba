package idiom

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// readWrappable notes the errors that the call at c turns into text, and could keep as they are.
func (r *reader) readWrappable(c inspector.Cursor) {
	call, ok := c.Node().(*ast.CallExpr)
	if !ok || len(call.Args) == 0 || call.Ellipsis.IsValid() {
		return
	}
	fn := r.callee(call)
	if fn == nil || fn.Name() != "Errorf" && fn.Name() != "New" {
		return
	}
	for _, arg := range call.Args {
		err := r.errorOf(arg)
		if err == nil {
			continue
		}
		// In err := errors.New(coded.Error()), the variable would take another type.
		givesType := c.ParentEdgeKind() == edge.AssignStmt_Rhs || c.ParentEdgeKind() == edge.ValueSpec_Values
		if fn.Name() == "New" && givesType && !types.Identical(r.Info.TypeOf(err), r.Info.TypeOf(call)) {
			continue
		}
		r.file.Wrappable = append(r.file.Wrappable, r.span(arg))
		if err != arg {
			r.file.Wrappable = append(r.file.Wrappable, r.span(err))
		}
	}
}

// errorOf returns the one error that e is, or whose Error method it calls, or nil.
func (r *reader) errorOf(e ast.Expr) ast.Expr {
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 && r.receiver(call) != nil && call.Fun.(*ast.SelectorExpr).Sel.Name == "Error" {
		e = r.receiver(call)
	}
	t := r.Info.TypeOf(e)
	if !isError(t) {
		return nil
	}
	switch t.Underlying().(type) {
	case *types.Slice, *types.Array, *types.Map:
		return nil // even with an Error method, a list stands for no one of its errors
	}
	return e
}
