package decl

import (
	"go/ast"
	"go/types"
	"iter"
	"slices"

	"github.com/errlint/errlint/internal/model/naming"
)

// This file notes the codes of answers in which the flow sees none: a variable has no name there, nor a value if it is a string,
// and a frame on a socket or a GraphQL error has no status to mark it as a failure.

// extensions is where GraphQL has an error's code.
const extensions = "Extensions"

// give records e, if it names a constant or a variable.
func (r *reader) give(e ast.Expr, status int) {
	obj := r.ownConstant(e)
	if obj == nil {
		return
	}
	name := qualify(obj)
	if status == 0 && slices.ContainsFunc(r.out.Given, func(g Given) bool { return g.Name == name }) {
		return
	}
	r.out.Given = append(r.out.Given, Given{Name: name, Status: status, At: r.span(e)})
}

// noteGivenArguments records the code of a call that answers:
//
//	fail(w, http.StatusNotFound, CodeNoUser)
//	c.JSON(http.StatusNotFound, gin.H{"code": CodeNoUser})
//	peer.sendError(CodeNoRoom, "No such room")
func (r *reader) noteGivenArguments(call *ast.CallExpr) {
	sig, ok := underlying(r.info.TypeOf(call.Fun)).(*types.Signature)
	if !ok || len(call.Args) < 2 {
		return
	}
	status := 0
	if i := slices.IndexFunc(call.Args, r.isErrorStatus); i >= 0 {
		status = int(r.number(call.Args[i]))
	}
	for i, arg := range call.Args {
		if lit, ok := ast.Unparen(arg).(*ast.CompositeLit); ok && status != 0 && r.isVariable(r.codeIn(lit)) {
			r.give(r.codeIn(lit), status)
		}
		if i >= sig.Params().Len() || r.ownConstant(arg) == nil {
			continue
		}
		asCode := naming.CodeField(sig.Params().At(i).Name())
		switch {
		case r.isVariable(arg) && status != 0 && asCode != naming.No:
			r.give(arg, status)
		case asCode < naming.Usual:
		case r.isVariable(arg) && mayRespond(sig):
			r.give(arg, 0)
		case r.looksLikeCode(arg) && sendsFailure(call, sig):
			r.give(arg, 0)
		}
	}
}

// sendsFailure reports whether a function is named for sending an error, and makes none.
func sendsFailure(call *ast.CallExpr, sig *types.Signature) bool {
	name, _ := call.Fun.(*ast.Ident)
	if sel, ok := call.Fun.(*ast.SelectorExpr); ok {
		name = sel.Sel
	}
	if name == nil || sig.Results().Len() > 1 || sig.Results().Len() == 1 && !isPlainError(sig.Results().At(0).Type()) {
		return false
	}
	words := naming.Words(name.Name)
	return len(words) > 1 && slices.Contains([]string{"send", "write", "reply", "emit", "push"}, words[0]) && naming.OfFailure(name.Name)
}

// noteGivenInLiteral records the code of a body that says it is a failure, or of the extensions of a GraphQL error:
//
//	frame{Type: "error", Code: closeNoRoom}
//	frame{Code: CodeNoRoom, Message: "No such room"}
func (r *reader) noteGivenInLiteral(lit *ast.CompositeLit, isExtensions bool) {
	code := r.codeIn(lit)
	if code == nil || r.ownConstant(code) == nil || isError(r.info.TypeOf(lit)) {
		return
	}
	var saysError, hasMessage bool
	for key, element := range r.entriesOf(lit) {
		_, text := spell(r.info.Types[element].Value)
		saysError = saysError || element != code && (text == "error" || text == "ERROR")
		hasMessage = hasMessage || naming.MessageField(key) >= naming.Usual || key == "error" || key == "Error"
	}
	if isExtensions || saysError || hasMessage && r.looksLikeCode(code) {
		r.give(code, 0)
	}
}

// noteGivenExtension records the code in e.Extensions["code"] = CodeNoUser, or in a map that is assigned to e.Extensions.
func (r *reader) noteGivenExtension(assign *ast.AssignStmt) {
	isExtensions := func(e ast.Expr) bool {
		sel, ok := e.(*ast.SelectorExpr)
		return ok && sel.Sel.Name == extensions && r.carries(r.info.TypeOf(sel.X))
	}
	if lit, ok := assign.Rhs[0].(*ast.CompositeLit); ok && isExtensions(assign.Lhs[0]) {
		r.noteGivenInLiteral(lit, true)
	}
	if entry, ok := assign.Lhs[0].(*ast.IndexExpr); ok && isExtensions(entry.X) {
		if _, key := spell(r.info.Types[entry.Index].Value); key == "code" {
			r.give(assign.Rhs[0], 0)
		}
	}
}

// extensionCode returns the code in an error such as Error{Extensions: map[string]any{"code": code}}, or nil.
func (r *reader) extensionCode(lit *ast.CompositeLit) ast.Expr {
	for field, element := range r.fieldsOf(lit) {
		entries, ok := element.(*ast.CompositeLit)
		if !ok || field != extensions || !isError(r.info.TypeOf(lit)) || r.codeIn(lit) != nil {
			continue
		}
		if code := r.codeIn(entries); code != nil && scalar(r.info.TypeOf(code)) != Unknown {
			return code
		}
	}
	return nil
}

// codeIn returns what a literal has in its field or under its key for a code, or nil.
func (r *reader) codeIn(lit *ast.CompositeLit) ast.Expr {
	for key, element := range r.entriesOf(lit) {
		if naming.CodeField(key) >= naming.Usual {
			return element
		}
	}
	return nil
}

// entriesOf yields the fields of a struct literal, or the entries of a map literal whose keys are constant strings.
func (r *reader) entriesOf(lit *ast.CompositeLit) iter.Seq2[string, ast.Expr] {
	if _, isMap := underlying(r.info.TypeOf(lit)).(*types.Map); !isMap {
		return r.fieldsOf(lit)
	}
	return func(yield func(string, ast.Expr) bool) {
		for _, element := range lit.Elts {
			kv, ok := element.(*ast.KeyValueExpr)
			if !ok {
				continue
			}
			if op, key := spell(r.info.Types[kv.Key].Value); op == String && !yield(key, kv.Value) {
				return
			}
		}
	}
}

func (r *reader) isVariable(e ast.Expr) bool {
	_, ok := r.ownConstant(e).(*types.Var)
	return ok
}

// looksLikeCode reports whether e, which names a constant or a variable, is named as a code and is no HTTP status.
func (r *reader) looksLikeCode(e ast.Expr) bool {
	obj := r.ownConstant(e)
	op, text := spell(r.info.Types[e].Value)
	isNamed := naming.LikeCode(obj.Name()) || naming.CodeType(naming.Local(typeName(obj.Type())))
	return isNamed && (op != Int || len(text) > 3)
}
