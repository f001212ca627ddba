package summary

import (
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// Offer says for which uses a dependency is worth reading. It follows from the exported types alone, so a driver that
// sees a dependency before its users can tell whether to summarise it. The zero value offers nothing.
type Offer struct {
	// Entries are the functions, methods, types, variables and constants through which a user hands the package a
	// response or a handler, or an error goes in or comes out. They are sorted, and named as in the IR.
	Entries []string
	// List says that the package is mostly a list of codes, which count wherever it is imported.
	List bool
}

// IsEmpty reports whether no use of the package makes it worth reading.
func (o Offer) IsEmpty() bool { return len(o.Entries) == 0 && !o.List }

// OfferOf returns what a dependency offers. The standard library and the frameworks have models, and offer nothing.
func OfferOf(pkg *types.Package, module source.Module) Offer {
	if module.Path == "" || framework.OfPackage(pkg.Path()) != nil || strings.HasPrefix(pkg.Path(), "golang.org/x/") {
		return Offer{}
	}
	lib := libraryOf(pkg)
	var offer Offer
	for _, fn := range lib.funcs {
		if lib.isHandedRequest(fn) || lib.dealsInErrors() && lib.isHandedError(fn) {
			offer.Entries = append(offer.Entries, fn.name)
		}
	}
	if lib.dealsInErrors() {
		codes := lib.codes()
		for _, obj := range lib.exported {
			if isErrorType(obj) || codes[obj] {
				offer.Entries = append(offer.Entries, pkg.Path()+"."+obj.Name())
			}
		}
		offer.List = 2*len(codes) > len(lib.exported)
	}
	slices.Sort(offer.Entries)
	return offer
}

// isErrorType reports whether obj declares an error whose fields a user can fill in.
func isErrorType(obj types.Object) bool {
	_, isType := obj.(*types.TypeName)
	return isType && !types.IsInterface(obj.Type()) && shape.IsError(obj.Type())
}

// codes returns the constants and variables that may be codes: numbers that come in runs, as sizes and hashes do not,
// and ready-made errors that are more than a text. A package that has no functions can hardly be listing anything else.
func (l *library) codes() map[types.Object]bool {
	numbers := map[int64]bool{}
	for _, obj := range l.exported {
		numbers[numberOf(obj)] = true
	}
	codes, onlyLists := map[types.Object]bool{}, len(l.funcs) == 0
	for _, obj := range l.exported {
		_, isVar := obj.(*types.Var)
		switch n := numberOf(obj); {
		case l.reachesOut && !l.wraps && !l.serves:
		case n != 0 && (onlyLists || numbers[n-1] || numbers[n+1]),
			isVar && isCoded(obj.Type()),
			isVar && shape.IsError(obj.Type()) && (!isPlainError(obj.Type()) || onlyLists && l.importsOthers):
			codes[obj] = true
		}
	}
	return codes
}

// leastCode is above every HTTP status, and above the values of most enumerations.
const leastCode = 1000

// numberOf returns the value of a constant that may be a code, or 0. A character or a duration is none.
func numberOf(obj types.Object) int64 {
	k, ok := obj.(*types.Const)
	if !ok || k.Val().Kind() != constant.Int || k.Type() == types.Typ[types.UntypedRune] || isStandardType(k.Type()) {
		return 0
	}
	if n, exact := constant.Int64Val(k.Val()); exact && n >= leastCode {
		return n
	}
	return 0
}

// dealsInErrors reports whether the package's errors are made for its users' clients. Those of a driver or an SDK tell
// of another system, and stay raw.
func (l *library) dealsInErrors() bool { return l.serves || !l.remote }

// isHandedRequest reports whether a user gives fn a response or a handler, or gets middleware from it.
func (l *library) isHandedRequest(fn function) bool {
	switch {
	case isPlainHandler(fn.sig):
		return false // it is given nothing to send
	case fn.hasResponse() && !fn.onlyLooksUp() || anyOf(fn.sig.Params(), isHandler):
		return true
	case anyOf(fn.sig.Results(), standsBeforeErrors) || anyOf(fn.sig.Results(), configuresServer):
		return true
	case anyOf(fn.sig.Results(), mentionsResponse) && l.answersErrors:
		return true
	}
	return (fn.mounts() || l.serves && fn.sig.TypeParams().Len() > 0) && anyOf(fn.sig.Params(), isOperations)
}

// isHandedError reports whether fn makes an error or a body for its caller, or takes an error apart.
func (l *library) isHandedError(fn function) bool {
	results := fn.sig.Results()
	if results.Len() == 0 {
		return false
	}
	first := results.At(0).Type()
	switch {
	case fn.takesError():
		return anyOf(results, tellsOfError)
	case results.Len() > 1 || fn.recv != nil && shape.IsError(fn.recv) && fn.sig.Params().Len() == 0:
		return false
	case isPlainError(first):
		// By its signature it could as well do some work and fail.
		return fn.mayConstruct() && (l.wraps || !l.reachesOut && (l.declaresError || fn.takesNumber()))
	case shape.IsError(first) || isCoded(first):
		return true
	}
	return isBody(first) && fn.takesText() && !l.fails
}

// tellsOfError reports whether a result of type t can be an error, a code, a text or a body. A flag or a logger's
// field cannot.
func tellsOfError(t types.Type) bool {
	basic, isBasic := t.Underlying().(*types.Basic)
	_, isMap := t.Underlying().(*types.Map)
	return isBasic && basic.Info()&types.IsBoolean == 0 || isMap || shape.IsError(t) || isCoded(t) || isBody(t)
}
