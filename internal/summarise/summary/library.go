package summary

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// library is what a dependency's exported declarations show of it as a whole.
type library struct {
	exported []types.Object
	funcs    []function

	serves        bool // it has functions that write responses, or that take handlers
	answersErrors bool // one of them is given an error
	remote        bool // it asks another system for things, as a driver or an SDK does
	reachesOut    bool // it imports the means to do so
	importsHTTP   bool // which may be for a client, or only for the statuses
	importsOthers bool // it imports more than the standard library
	fails         bool // some function returns an error
	wraps         bool // some function takes an error and returns one
	declaresError bool
}

// function is an exported function, a method, or a variable that holds a function.
type function struct {
	name string
	recv types.Type // nil unless it is a method
	sig  *types.Signature
}

// outsidePackages are those through which a library gets at files, processes, sockets and databases.
var outsidePackages = []string{"os", "os/exec", "net", "syscall", "database/sql", "database/sql/driver"}

func libraryOf(pkg *types.Package) *library {
	l := new(library)
	for _, name := range pkg.Scope().Names() {
		if obj := pkg.Scope().Lookup(name); obj.Exported() {
			l.exported = append(l.exported, obj)
			l.funcs = append(l.funcs, functionsOf(obj)...)
			l.declaresError = l.declaresError || isErrorType(obj)
		}
	}
	for _, imported := range pkg.Imports() {
		l.reachesOut = l.reachesOut || slices.Contains(outsidePackages, imported.Path())
		l.importsHTTP = l.importsHTTP || imported.Path() == "net/http"
		l.importsOthers = l.importsOthers || !source.IsStandard(imported.Path(), false)
	}
	for _, fn := range l.funcs {
		answers := fn.hasResponse() && !isPlainHandler(fn.sig)
		l.serves = l.serves || answers || anyOf(fn.sig.Params(), isHandler)
		l.answersErrors = l.answersErrors || answers && fn.takesError()
		l.fails = l.fails || returnsError(fn.sig) && (fn.recv == nil || !shape.IsError(fn.recv))
		l.wraps = l.wraps || fn.recv == nil && fn.takesError() && fn.sig.Results().Len() == 1 && returnsError(fn.sig)
	}
	l.remote = l.isRemote()
	return l
}

// functionsOf returns obj if it can be called, and the exported methods that it declares if it is a type.
func functionsOf(obj types.Object) (funcs []function) {
	name := obj.Pkg().Path() + "." + obj.Name()
	if _, isType := obj.(*types.TypeName); !isType {
		if sig, ok := obj.Type().Underlying().(*types.Signature); ok {
			funcs = append(funcs, function{name: name, sig: sig})
		}
		return funcs
	}
	named, ok := obj.Type().(*types.Named)
	if !ok {
		return nil
	}
	methods := named.Methods()
	if iface, ok := named.Underlying().(*types.Interface); ok {
		methods = iface.ExplicitMethods()
	}
	for m := range methods {
		if m.Exported() {
			funcs = append(funcs, function{name + "." + m.Name(), named, m.Signature()})
		}
	}
	return funcs
}

func (fn function) hasResponse() bool {
	return fn.recv != nil && shape.HoldsResponse(fn.recv) || anyOf(fn.sig.Params(), shape.HoldsResponse)
}

func (fn function) takesError() bool {
	return anyOf(fn.sig.Params(), func(t types.Type) bool { return shape.IsError(elementOf(t)) })
}

func (fn function) takesText() bool {
	return anyOf(fn.sig.Params(), func(t types.Type) bool { return isBasic(t, types.IsString) }) || fn.takesNumber()
}

func (fn function) takesNumber() bool {
	return anyOf(fn.sig.Params(), func(t types.Type) bool { return isBasic(t, types.IsInteger) || isCoded(t) })
}

// mayConstruct reports whether fn takes what an error is made of, a text or a code, and nothing to work on.
func (fn function) mayConstruct() bool {
	isSubject := func(t types.Type) bool {
		iface, isInterface := elementOf(t).Underlying().(*types.Interface)
		return !isBasic(t, ^0) && !isCancellation(t) && !isCoded(t) && (!isInterface || !iface.Empty())
	}
	worksOnReceiver := fn.recv != nil && !isBasic(fn.recv, ^0) && !isCoded(fn.recv) && !shape.IsError(fn.recv) && !fn.formats()
	return fn.takesText() && !worksOnReceiver && !anyOf(fn.sig.Params(), isSubject)
}

// formats reports whether fn takes a text and arguments for it, and nothing else.
func (fn function) formats() bool {
	return fn.sig.Variadic() && fn.sig.Params().Len() == 2 && isBasic(fn.sig.Params().At(0).Type(), types.IsString)
}

// onlyLooksUp reports whether fn takes nothing but a request's context, and gives something that is kept there.
func (fn function) onlyLooksUp() bool {
	if fn.recv != nil || fn.sig.Params().Len() != 1 || fn.sig.Results().Len() == 0 || returnsError(fn.sig) {
		return false
	}
	return !anyOf(fn.sig.Results(), shape.HoldsResponse)
}

// isOperation reports whether fn does work that can be cancelled and can fail, or is a part of a database driver.
func (fn function) isOperation() bool {
	if anyOf(fn.sig.Results(), func(t types.Type) bool { return shape.Name(t) == "database/sql/driver.Conn" }) {
		return true
	}
	givesOnlyError := fn.recv == nil && fn.sig.Results().Len() == 1
	return !givesOnlyError && returnsError(fn.sig) && anyOf(fn.sig.Params(), isCancellation) && !fn.takesError()
}

// mounts reports whether fn makes an http.Handler or adds to one.
func (fn function) mounts() bool {
	isServer := func(t types.Type) bool {
		serve := shape.Method(t, "ServeHTTP")
		return serve != nil && isPlainHandler(serve) && !isOfRPC(t)
	}
	return fn.recv != nil && isServer(fn.recv) || anyOf(fn.sig.Params(), isServer) || anyOf(fn.sig.Results(), isServer) ||
		anyOf(fn.sig.Results(), mentionsResponse)
}

// isOfRPC reports whether t belongs to an RPC framework, whose model says how its services answer.
func isOfRPC(t types.Type) bool {
	name := shape.Name(t)
	served := framework.OfPackage(name[:max(0, strings.LastIndexByte(name, '.'))])
	return served != nil && served.Returns != nil && served.Returns.RPC
}

// isPlainHandler reports whether sig is that of ServeHTTP.
func isPlainHandler(sig *types.Signature) bool {
	params := sig.Params()
	return sig.Results().Len() == 0 && params.Len() == 2 &&
		shape.Name(params.At(0).Type()) == "net/http.ResponseWriter" && shape.Name(params.At(1).Type()) == "net/http.Request"
}

// isHandler reports whether t is a function, or an interface with a method, that serves a request and leaves a part of
// the answer to its caller: it returns something, or has a context that no model describes.
func isHandler(t types.Type) bool {
	if shape.IsContext(t) {
		return false
	}
	if framework.OfNext(shape.Name(t)) != nil {
		return true
	}
	return slices.ContainsFunc(signaturesOf(t), func(sig *types.Signature) bool {
		return anyOf(sig.Params(), func(t types.Type) bool {
			if shape.Name(t) == "net/http.Request" {
				return anyOf(sig.Results(), isAnswer)
			}
			return shape.HoldsResponse(t) && (sig.Results().Len() > 0 || !shape.IsContext(t))
		})
	})
}

// isAnswer reports whether a function of a request that returns a t may be a handler. A filter returns a flag or a
// key, a client's hook a response, a URL or only an error, and a factory something that does work of its own.
func isAnswer(t types.Type) bool {
	named, ok := types.Unalias(shape.Pointee(t)).(*types.Named)
	if ok && named.Obj().Pkg() != nil && slices.ContainsFunc(functionsOf(named.Obj()), func(fn function) bool { return fn.isOperation() && !fn.hasResponse() }) {
		return false
	}
	return !isPlainError(t) && !isBasic(elementOf(t), ^0) && !isStandardType(t)
}

func isStandardType(t types.Type) bool {
	named, ok := types.Unalias(shape.Pointee(t)).(*types.Named)
	return ok && named.Obj().Pkg() != nil && source.IsStandard(named.Obj().Pkg().Path(), false)
}

// isOperations reports whether t is a function, or an interface with a method, that a server may call for a request:
// it takes a context.Context or a value of the user's choice, and can fail.
func isOperations(t types.Type) bool {
	return slices.ContainsFunc(signaturesOf(t), func(sig *types.Signature) bool {
		if sig.Params().Len() == 0 || !returnsError(sig) {
			return false
		}
		first := sig.Params().At(0).Type()
		_, isChosen := types.Unalias(shape.Pointee(first)).(*types.TypeParam)
		return isChosen || isCancellation(first)
	})
}

// standsBeforeErrors reports whether t is middleware or an interceptor through which handlers' errors pass, or may
// install one.
func standsBeforeErrors(t types.Type) bool {
	if shape.Name(elementOf(t)) == framework.ServerOption || isOfRPC(t) && shape.Method(t, "ServeHTTP") != nil {
		return true
	}
	sig, ok := t.Underlying().(*types.Signature)
	if !ok {
		return false
	}
	isNext := func(t types.Type) bool { return framework.OfNext(shape.Name(t)) != nil }
	answers := anyOf(sig.Params(), shape.HoldsResponse) && (returnsError(sig) || anyOf(sig.Params(), shape.IsError))
	return answers || anyOf(sig.Params(), isNext)
}

// configuresServer reports whether t is an RPC server or an option for one, which may install interceptors.
func configuresServer(t types.Type) bool {
	return isOfRPC(elementOf(t)) && framework.IsServerOrOption(shape.Name(elementOf(t)))
}

// mentionsResponse reports whether t is a handler or middleware of any kind.
func mentionsResponse(t types.Type) bool {
	takesResponse := func(t types.Type) bool {
		return slices.ContainsFunc(signaturesOf(t), func(sig *types.Signature) bool { return anyOf(sig.Params(), shape.HoldsResponse) })
	}
	sig, isFunc := t.Underlying().(*types.Signature)
	return takesResponse(t) || isFunc && anyOf(sig.Results(), takesResponse)
}

// signaturesOf returns the ways to call a value of type t, or an element of it.
func signaturesOf(t types.Type) (sigs []*types.Signature) {
	switch u := elementOf(t).Underlying().(type) {
	case *types.Signature:
		sigs = append(sigs, u)
	case *types.Interface:
		for m := range u.Methods() {
			sigs = append(sigs, m.Signature())
		}
	}
	return sigs
}

// isBody reports whether t is a struct that is made to be serialised.
func isBody(t types.Type) bool {
	s, ok := shape.Pointee(t).Underlying().(*types.Struct)
	for i := 0; ok && i < s.NumFields(); i++ {
		if _, tagged := reflect.StructTag(s.Tag(i)).Lookup("json"); tagged {
			return true
		}
	}
	return false
}

func returnsError(sig *types.Signature) bool {
	n := sig.Results().Len()
	return n > 0 && shape.IsError(sig.Results().At(n-1).Type())
}

// isCoded is shape.LooksCoded, which is slow to refuse the large interfaces that some libraries mention everywhere.
func isCoded(t types.Type) bool {
	iface, isInterface := t.Underlying().(*types.Interface)
	if !isInterface || shape.IsError(t) {
		return shape.LooksCoded(t)
	}
	for m := range iface.Methods() {
		if m.Exported() && shape.GetterRole(m) != ir.NoRole {
			return true
		}
	}
	return false
}

func isPlainError(t types.Type) bool { return shape.Name(t) == "error" }

func isCancellation(t types.Type) bool { return shape.Name(t) == "context.Context" }

func isBasic(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// elementOf returns the type of a slice's elements, and any other type as it is.
func elementOf(t types.Type) types.Type {
	if list, ok := t.Underlying().(*types.Slice); ok {
		return list.Elem()
	}
	return t
}

func anyOf(vars *types.Tuple, test func(types.Type) bool) bool {
	for v := range vars.Variables() {
		if test(v.Type()) {
			return true
		}
	}
	return false
}
