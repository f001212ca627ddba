package route

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// nameOf returns the name of a function. A literal is named as in a stack trace: main.main.func2 is the second in main.
func nameOf(prog *program.Program, fn *program.Function) string {
	name := prog.Display(fn.Pkg.Path, fn.Name)
	if _, numbers, isLiteral := strings.Cut(fn.Name, "$"); isLiteral {
		return name + ".func" + strings.ReplaceAll(numbers, "$", ".")
	}
	return name
}

// nameOfStage is nameOf, but middleware and adapters go by the function that makes them, which is what the set-up calls.
func nameOfStage(prog *program.Program, fn *program.Function) string {
	outermost, _, isLiteral := strings.Cut(fn.Name, "$")
	if outer := prog.Function(fn.Pkg.Path, outermost); isLiteral && outer != nil && (makesHandlers(outer) || takesHandler(outer)) {
		return prog.Display(fn.Pkg.Path, fn.Name)
	}
	return nameOf(prog, fn)
}

// makesHandlers reports whether the first result of fn may be a handler or middleware.
func makesHandlers(fn *program.Function) bool {
	return len(fn.Results) > 0 && isCallable(fn.ResultType(0))
}

func takesHandler(fn *program.Function) bool {
	for i := fn.FirstParam(); i < fn.Params; i++ {
		if t := fn.TypeOf(i); t.Kind == ir.Function || hasServeHTTP(fn.Pkg, t) {
			return true
		}
	}
	return false
}

// hasServeHTTP reports whether a type of a package is an interface with that method.
func hasServeHTTP(k *program.Package, t *ir.Type) bool {
	return t.Kind == ir.Interface && slices.ContainsFunc(k.Flow.MethodSets[t.Methods], func(m ir.Method) bool { return m.Name == serveHTTP })
}

func isCallable(t *ir.Type) bool {
	return t.Kind == ir.Function || t.Kind == ir.Interface && t.Traits&ir.Error == 0
}
