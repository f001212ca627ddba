package decl

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
)

// variable reads a package variable that is no plain constant.
func (r *reader) variable(name *ast.Ident, init ast.Expr) {
	obj := r.info.Defs[name]
	if lit, ok := ast.Unparen(init).(*ast.FuncLit); ok && obj != nil {
		if sig, ok := r.info.TypeOf(lit).(*types.Signature); ok {
			r.helper(qualify(obj), sig, lit.Body)
			if !r.constructor(name, sig, lit.Body) {
				r.scan(name.Name, sig, lit.Body)
			}
		}
		return
	}
	ast.Inspect(init, func(n ast.Node) bool {
		lit, ok := n.(*ast.FuncLit)
		if ok {
			r.scanLiteral(lit)
		}
		return !ok
	})
	x := r.newScope().expr(init)
	if x.Op == Unknown {
		x = r.newScope().column(init)
	}
	if x.Op == Unknown || obj == nil {
		return
	}
	root := Root{Name: name.Name, Type: types.TypeString(types.Unalias(obj.Type()), nil), At: r.span(name), Expr: x}
	r.out.Roots = append(r.out.Roots, root)
}

func (r *reader) function(fd *ast.FuncDecl) {
	fn, ok := r.info.Defs[fd.Name].(*types.Func)
	if !ok || fd.Body == nil {
		return
	}
	sig := fn.Signature()
	r.worthCalling(fn)
	if sig.Recv() == nil {
		r.setup(fn, fd)
	} else {
		r.noteGetter(fd)
		r.codeMethod(fn, fd)
		r.noteEncoding(fn, fd)
	}
	if sig.Recv() != nil || !r.constructor(fd.Name, sig, fd.Body) {
		r.scan(fn.Name(), sig, fd.Body)
	}
}

// setup records the statements of init, and of a function named as one that fills a table of codes.
// Of any other function with neither parameters nor results, it records those that write constants to a table.
func (r *reader) setup(fn *types.Func, fd *ast.FuncDecl) {
	sig, name := fn.Signature(), fn.Name()
	verb := append(naming.Words(name), "")[0]
	named := name == "init" || verb == "register" && sig.Params().Len() == 0 ||
		slices.Contains([]string{"init", "setup", "load", "register"}, verb) && sig.Params().Len() <= 1 &&
			(naming.OfFailure(name) || naming.MessageField(name) != naming.No)
	if !named && sig.Params().Len()+sig.Results().Len() > 0 {
		return
	}
	for _, x := range r.readBody(sig, fd.Body).effects {
		fills := x.Op == Store && (x.Args[1].Op == List || x.Args[0].Op != Unknown && isConstant(x.Args[1]))
		if fills || named && (x.Op != Call || count(Unknown, x.Args[1:]...) < len(x.Args)-1) {
			r.out.Roots = append(r.out.Roots, Root{Kind: Setup, At: r.span(fd.Name), Expr: x})
		}
	}
}

// servesRequest reports whether a function is given a request, or the context of one.
func servesRequest(sig *types.Signature) bool {
	return takes(sig, "Context", "Ctx", "Request", "Req", "Writer")
}

// mayRespond reports whether a function is given what a response is written to.
func mayRespond(sig *types.Signature) bool {
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool {
		return typeName(param.Type()) != "context.Context" && isNamed(param, "Context", "Ctx", "ResponseWriter")
	})
}

func takes(sig *types.Signature, suffixes ...string) bool {
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool { return isNamed(param, suffixes...) })
}

// isNamed reports whether the name of v's type has one of the suffixes.
func isNamed(v *types.Var, suffixes ...string) bool {
	return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(typeName(v.Type()), suffix) })
}

// worthCalling reports whether a call of fn may make, compute or register a code. It reads fn if it is in this file.
func (r *reader) worthCalling(fn *types.Func) bool {
	fd := r.declOf(fn)
	if fd == nil || !r.isInFile(fd) {
		return r.mayMatter(fn.Signature())
	}
	useful, read := r.useful[fn]
	if !read {
		r.useful[fn] = false // Recursion computes no code.
		useful = r.helper(qualify(fn), fn.Signature(), fd.Body)
		r.useful[fn] = useful
	}
	return useful
}

// mayMatter judges by a signature alone.
func (r *reader) mayMatter(sig *types.Signature) bool {
	if sig.Results().Len() == 1 {
		t := sig.Results().At(0).Type()
		_, factory := t.Underlying().(*types.Signature)
		if scalar(t) != Unknown || factory || r.carries(t) && (!isPlainError(t) || !servesRequest(sig)) {
			return true
		}
	}
	return sig.Results().Len() <= 2 && r.takesCode(sig)
}

func isPlainError(t types.Type) bool { return t == types.Universe.Lookup("error").Type() }

// takesCode reports whether a parameter or the receiver could be a code or hold one.
func (r *reader) takesCode(sig *types.Signature) bool {
	if sig.Recv() != nil && r.carries(sig.Recv().Type()) {
		return true
	}
	for param := range sig.Params().Variables() {
		t := param.Type()
		switch list := t.Underlying().(type) {
		case *types.Slice:
			t = list.Elem()
		case *types.Map:
			t = list.Key()
		}
		_, generic := t.(*types.TypeParam)
		switch basic, _ := t.(*types.Basic); {
		case basic != nil && basic.Kind() == types.Byte, isPlainError(t):
		case scalar(t) == Int, generic, r.carries(t), naming.CodeField(param.Name()) >= naming.Usual, naming.CodeType(naming.Local(typeName(t))):
			return true
		}
	}
	return false
}

// helper adds a function to the summary if its result or its effects can be worked out from its arguments.
func (r *reader) helper(name string, sig *types.Signature, block *ast.BlockStmt) bool {
	if !r.mayMatter(sig) {
		return false
	}
	b := r.readBody(sig, block)
	f := Func{Name: name, Params: sig.Params().Len(), Variadic: sig.Variadic()}
	if sig.Recv() != nil {
		f.Params++
	}
	if sig.Results().Len() > 0 {
		f.Result = r.result(b, sig, block)
		if f.Result.Op == Unknown || len(b.results) > 1 {
			for _, x := range b.results {
				b.effect(x) // Such as the result of writing a response that holds the code.
			}
		}
	} else {
		f.Result = b.changed(sig)
	}
	for _, effect := range b.effects {
		if effect.has(Param) && r.takesCode(sig) {
			f.Effects = append(f.Effects, effect)
		}
	}
	if f.Result.Op == Unknown && len(f.Effects) == 0 {
		return false
	}
	r.out.Funcs = append(r.out.Funcs, f)
	return true
}

// result picks what a function returns. Of several errors that is the last that it makes; a number must be the only one.
func (r *reader) result(b *body, sig *types.Signature, block *ast.BlockStmt) Expr {
	t := sig.Results().At(0).Type()
	if scalar(t) == Int && sig.Recv() == nil && sig.Params().Len() == 1 && r.reducesToStatus(block) != nil {
		return Expr{Op: Leading, Args: []Expr{{Op: Param}}}
	}
	if len(b.results) == 1 {
		return b.results[0]
	}
	if !r.carries(t) {
		return Expr{}
	}
	for _, x := range slices.Backward(b.results) {
		if x.has(Param) && x.has(Struct, Call, With) {
			return x
		}
	}
	return Expr{}
}
