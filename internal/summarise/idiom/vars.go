package idiom

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
)

func isParameter(v *types.Var) bool { return v.Kind() == types.ParamVar || v.Kind() == types.RecvVar }

// isCarrier reports whether a value of type t may give a logger or a context: it is of a declared struct or interface type.
func isCarrier(t types.Type) bool {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	_, isNamed := types.Unalias(t).(*types.Named)
	_, isStruct := t.Underlying().(*types.Struct)
	return isNamed && (isStruct || types.IsInterface(t)) && !isError(t)
}

// isSurrounding reports whether v is something that other functions have too, and no datum of this one's.
func (r *reader) isSurrounding(v *types.Var) bool {
	return isContext(v.Type()) || r.isLogger(v.Type()) || isParameter(v) && isCarrier(v.Type())
}

// vars returns what a log call in the declaration at decl may use, in the order in which it is declared.
func (r *reader) vars(decl inspector.Cursor) (vars []Var) {
	listed := map[string]bool{}
	for c := range decl.Preorder((*ast.Ident)(nil)) {
		v, ok := r.Info.Defs[c.Node().(*ast.Ident)].(*types.Var)
		if !ok || v.Name() == "_" || v.IsField() || v.Parent() == nil || v.Parent() == r.Types.Scope() || !v.Parent().End().IsValid() {
			continue
		}
		scope := Span{r.offset(v.Pos()), r.offset(v.Parent().End())}
		if _, inAssignment := c.Parent().Node().(*ast.AssignStmt); inAssignment {
			scope[0] = r.offset(c.Parent().Node().End())
		}
		switch {
		case r.isSurrounding(v):
			listed[v.Name()] = true
			vars = append(vars, Var{v.Name(), typeName(v.Type()), scope})
			if isParameter(v) {
				vars = r.appendReachable(vars, Var{Name: v.Name(), Scope: scope}, v.Type(), 2)
			}
		case listed[v.Name()]:
			vars = append(vars, Var{Name: v.Name(), Scope: scope})
		}
	}
	return vars
}

// appendReachable adds the context of from, which has type t, and the contexts and loggers in its fields, down to depth.
func (r *reader) appendReachable(vars []Var, from Var, t types.Type, depth int) []Var {
	if method, _, _ := types.LookupFieldOrMethod(t, true, nil, "Context"); method != nil && depth == 2 {
		if sig, ok := method.Type().(*types.Signature); ok && sig.Params().Len() == 0 && sig.Results().Len() == 1 && isContext(sig.Results().At(0).Type()) {
			vars = append(vars, Var{from.Name + ".Context()", ContextType, from.Scope})
		}
	}
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, ok := t.Underlying().(*types.Struct)
	named, isNamed := types.Unalias(t).(*types.Named)
	// A library's fields, such as a server's ErrorLog, may well be nil.
	if !ok || !isNamed || !r.isOwnPackage(named.Obj().Pkg()) {
		return vars
	}
	var deeper []Var
	for field := range fields.Fields() {
		inner := Var{Name: from.Name + "." + field.Name(), Scope: from.Scope}
		switch {
		case !field.Exported() && field.Pkg() != r.Types:
		case r.isLogger(field.Type()):
			inner.Type = typeName(field.Type())
			vars = append(vars, inner)
		case isContext(field.Type()) && depth == 2:
			inner.Type = ContextType
			vars = append(vars, inner)
		case depth > 1:
			deeper = r.appendReachable(deeper, inner, field.Type(), depth-1)
		}
	}
	return append(vars, deeper...)
}
