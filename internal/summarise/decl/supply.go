package decl

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/errlint/errlint/internal/model/naming"
)

// maxAccessors bounds the functions through which a field is followed, as from MarshalText to String.
const maxAccessors = 3

// noteEncoding records the field that a number or a string is encoded as, where its marshaller looks it up in a description.
func (r *reader) noteEncoding(fn *types.Func, fd *ast.FuncDecl) {
	recv := deref(fn.Signature().Recv().Type())
	if scalar(recv) == Unknown || fn.Name() != "MarshalText" && fn.Name() != "MarshalJSON" {
		return
	}
	if found := r.returnedFields(fd, maxAccessors); len(found) == 1 {
		found[0].Encodes = typeName(recv)
		r.supply(found[0])
	}
}

// noteCopies records the fields that a literal puts under the key or field for a code.
func (r *reader) noteCopies(lit *ast.CompositeLit) {
	for _, element := range lit.Elts {
		kv, ok := element.(*ast.KeyValueExpr)
		if !ok {
			continue
		}
		_, key := spell(r.info.Types[kv.Key].Value)
		if field, ok := r.object(kv.Key).(*types.Var); ok && field.IsField() {
			key = field.Name()
		}
		if key == "" || naming.CodeField(key) < naming.Usual {
			continue
		}
		if found := r.fieldsIn(kv.Value, maxAccessors); len(found) == 1 {
			r.supply(found[0])
		}
	}
}

func (r *reader) supply(s Supply) {
	if !slices.Contains(r.out.Supplies, s) {
		r.out.Supplies = append(r.out.Supplies, s)
	}
}

// returnedFields lists the string fields that the first result of a function is made from.
func (r *reader) returnedFields(fd *ast.FuncDecl, depth int) (found []Supply) {
	for n := range ast.Preorder(fd.Body) {
		if ret, ok := n.(*ast.ReturnStmt); ok && len(ret.Results) > 0 {
			for _, s := range r.fieldsIn(ret.Results[0], depth) {
				if !slices.Contains(found, s) {
					found = append(found, s)
				}
			}
		}
	}
	return found
}

// fieldsIn lists the string fields that e is made from, through conversions, accessors and the standard library's encoders.
func (r *reader) fieldsIn(e ast.Expr, depth int) (found []Supply) {
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		if sel := r.info.Selections[e]; sel != nil && len(sel.Index()) == 1 && scalar(sel.Type()) == String && r.carries(sel.Recv()) {
			return []Supply{{Type: r.describe(sel.Recv()), Field: e.Sel.Name}}
		}
	case *ast.BinaryExpr:
		return slices.Concat(r.fieldsIn(e.X, depth), r.fieldsIn(e.Y, depth))
	case *ast.CallExpr:
		callee := typeutil.StaticCallee(r.info, e)
		if fd := r.peek(callee); fd != nil && depth > 0 {
			return r.returnedFields(fd, depth-1)
		}
		if r.info.Types[e.Fun].IsType() || callee != nil && callee.Pkg() != nil && r.isStd(callee.Pkg().Path()) {
			for _, arg := range e.Args {
				found = append(found, r.fieldsIn(arg, depth)...)
			}
		}
	}
	return found
}
