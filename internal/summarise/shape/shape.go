// Package shape recognises, from types alone, errors, coded errors and the contexts of requests.
package shape

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
)

// Pointee returns what t points to, or t if it is no pointer.
func Pointee(t types.Type) types.Type {
	if p, ok := t.Underlying().(*types.Pointer); ok {
		return p.Elem()
	}
	return t
}

// Name returns path.Name for a named type or a pointer to one, and otherwise "".
func Name(t types.Type) string {
	named, ok := types.Unalias(Pointee(t)).(*types.Named)
	switch {
	case !ok:
		return ""
	case named.Obj().Pkg() == nil:
		return named.Obj().Name()
	}
	name := named.Obj().Pkg().Path() + "." + named.Obj().Name()
	// Functions may each declare a type of one name, so the way to its scope is part of it.
	for s := named.Obj().Parent(); s != nil && s != named.Obj().Pkg().Scope() && s.Parent() != nil; s = s.Parent() {
		name += "$" + strconv.Itoa(slices.Index(slices.Collect(s.Parent().Children()), s))
	}
	return name
}

// Method returns the signature of an exported method of t or of a pointer to it, or nil.
func Method(t types.Type, name string) *types.Signature {
	obj, _, _ := types.LookupFieldOrMethod(Pointee(t), true, nil, name)
	if fn, ok := obj.(*types.Func); ok {
		return fn.Signature()
	}
	return nil
}

// getter returns the result type of a method of t that takes nothing and returns one thing, or nil.
func getter(t types.Type, name string) types.Type {
	if sig := Method(t, name); sig != nil && sig.Params().Len() == 0 && sig.Results().Len() == 1 {
		return sig.Results().At(0).Type()
	}
	return nil
}

func is(t types.Type, info types.BasicInfo) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// IsError reports whether t, or a pointer to it, implements error.
func IsError(t types.Type) bool { return is(getter(t, "Error"), types.IsString) }

// IsResponseWriter reports whether t is the http.ResponseWriter of a real response.
func IsResponseWriter(t types.Type) bool {
	return Method(t, "WriteHeader") != nil && Method(t, "Header") != nil && Method(t, "Write") != nil &&
		!strings.HasPrefix(Name(t), "net/http/httptest.")
}

// IsContext reports whether t is a type through which a handler reads its request or writes its response.
func IsContext(t types.Type) bool { return framework.OfContext(Name(t)) != nil || IsResponseWriter(t) }
