package decl

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/errlint/errlint/internal/model/naming"
)

// constructor records a function that does nothing but make one error, and reports whether that is all there is to
// know of it. A handler is none, however short.
func (r *reader) constructor(name *ast.Ident, sig *types.Signature, block *ast.BlockStmt) bool {
	if sig.Results().Len() != 1 || !r.carries(sig.Results().At(0).Type()) {
		return false
	}
	plain := isPlainError(sig.Results().At(0).Type())
	if plain && servesRequest(sig) || mayRespond(sig) || takes(sig, "Request", "Req") {
		return false
	}
	for i, stmt := range block.List {
		switch stmt := stmt.(type) {
		case *ast.ReturnStmt, *ast.AssignStmt, *ast.DeclStmt:
		case *ast.IfStmt, *ast.RangeStmt:
			if !onlyAssigns(stmt) && (i > 0 || !r.passesNil(stmt)) {
				return false
			}
		default:
			return false
		}
	}
	b := r.readBody(sig, block)
	if len(b.results) != 1 || !b.results[0].has(Call, Struct) || !b.results[0].has(Int, String) {
		return false
	}
	r.out.Roots = append(r.out.Roots, Root{Kind: Constructor, Name: name.Name, At: r.span(name), Expr: b.results[0]})
	if len(block.List) > 1 {
		return false
	}
	for n := range ast.Preorder(block) {
		if lookup, ok := n.(*ast.IndexExpr); ok {
			b.noteLookup(name.Name, lookup)
		}
	}
	return true
}

// onlyAssigns reports whether a branch or a loop just works on values, as one that picks a default message does.
func onlyAssigns(stmt ast.Stmt) bool {
	for n := range ast.Preorder(stmt) {
		switch n.(type) {
		case *ast.ReturnStmt, *ast.ExprStmt, *ast.BranchStmt:
			return false
		}
	}
	return true
}

// passesNil recognises: if err == nil { return nil }.
func (r *reader) passesNil(stmt ast.Stmt) bool {
	test, ok := stmt.(*ast.IfStmt)
	if !ok || test.Init != nil || test.Else != nil {
		return false
	}
	cond, ok := test.Cond.(*ast.BinaryExpr)
	if !ok || cond.Op != token.EQL || !r.info.Types[cond.Y].IsNil() || !isError(r.info.TypeOf(cond.X)) {
		return false
	}
	ret, ok := only(test.Body.List).(*ast.ReturnStmt)
	return ok && len(ret.Results) == 1 && r.info.Types[ret.Results[0]].IsNil()
}

// codeMethod records an error type that stands for one code, which a method returns, as the constructor of that code.
func (r *reader) codeMethod(fn *types.Func, fd *ast.FuncDecl) {
	code := r.constantCode(fn, fd)
	if code == nil {
		return
	}
	recv, ok := deref(fn.Signature().Recv().Type()).(*types.Named)
	if !ok || !isError(recv) {
		return
	}
	var status, message ast.Expr
	for method := range recv.Methods() {
		if isStatusGetter(method) && r.peek(method) != nil {
			status = r.soleConstant(r.peek(method))
		}
		if naming.MessageField(method.Name()) >= naming.Usual && r.peek(method) != nil {
			message = r.soleConstant(r.peek(method))
		}
	}
	pair := r.constantPair(code, status)
	if message != nil {
		pair.Args[2] = r.newScope().expr(message)
	}
	r.out.Roots = append(r.out.Roots, Root{Kind: Constructor, Name: recv.Obj().Name(), At: r.span(fd.Name), Expr: pair})
}

// constantCode returns the code that a getter always gives, itself or among the extensions of a GraphQL error, or nil.
func (r *reader) constantCode(fn *types.Func, fd *ast.FuncDecl) ast.Expr {
	if code := r.soleConstant(fd); code != nil && isCodeGetter(fn) && r.mayBeCode(code, fn.Name()) {
		return code
	}
	ret, ok := only(fd.Body.List).(*ast.ReturnStmt)
	if !ok || fn.Name() != extensions || len(ret.Results) != 1 {
		return nil
	}
	entries, ok := ret.Results[0].(*ast.CompositeLit)
	if !ok || r.info.Types[r.codeIn(entries)].Value == nil {
		return nil
	}
	return r.codeIn(entries)
}

// soleConstant returns the constant that is all a function returns, or nil.
func (r *reader) soleConstant(fd *ast.FuncDecl) ast.Expr {
	ret, ok := only(fd.Body.List).(*ast.ReturnStmt)
	if !ok || len(ret.Results) != 1 || r.info.Types[ret.Results[0]].Value == nil {
		return nil
	}
	return ret.Results[0]
}
