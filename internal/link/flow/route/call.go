package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A callSite is a call, apart from what it calls.
type callSite struct {
	args     []thing // with the receiver
	isSpread bool    // the variadic arguments are one list
	at       program.Site
	result   *ir.Type // of the first result, or nil
}

// with returns c for another receiver. A call that has none so far gets one.
func (c callSite) with(receiver thing, hasOne bool) callSite {
	c.args = append([]thing{receiver}, c.args[program.Order(hasOne):]...)
	return c
}

func (f *frame) call(in *ir.Instr) []thing {
	if in.Mode&ir.Deferred != 0 {
		return nil
	}
	c := callSite{args: f.readAll(in.Args), isSpread: in.Mode&ir.Spread != 0, at: program.Site{Func: f.fn, Span: in.At}}
	if in.N > 0 {
		c.result = f.fn.TypeOf(in.Dst)
	}
	if in.Op == ir.Call {
		callee := f.prog.Callee(f.fn.Pkg, in.Index)
		if f.probe != nil && f.probe.meetsMethod(f.setup, callee, c) {
			return nil
		}
		return f.callCallee(callee, c)
	}
	target := c.args[0]
	c.args = c.args[1:]
	if f.probe != nil && f.probe.meetsValue(f.setup, target, c) {
		return nil
	}
	return f.callValue(target, c)
}

func (s *setup) callValue(target thing, c callSite) []thing {
	switch target := target.(type) {
	case *function:
		return s.callFunction(target, c)
	case *product: // a library's middleware, which is given the next handler
		return s.wrapIn(target, c)
	}
	return s.wrapIn(&product{label: Unknown}, c)
}

func (s *setup) callFunction(fn *function, c callSite) []thing {
	if fn.callee.Method != "" && len(fn.bound) == 1 {
		return s.callCallee(fn.callee, c.with(fn.bound[0], false))
	}
	c.args = slices.Concat(c.args, fn.bound)
	return s.callCallee(fn.callee, c)
}

func (s *setup) callCallee(callee *program.Callee, c callSite) []thing {
	if row := framework.RoutingOf(callee.Name); row.RouterRow != nil {
		return []thing{s.callRouter(row, callee, c)}
	}
	switch {
	case callee.Func != nil:
		return s.callBody(callee.Func, c)
	case callee.Iface != 0 && len(c.args) > 0:
		return s.dispatch(callee, c)
	}
	return s.callLibrary(callee, c)
}

func (s *setup) callBody(fn *program.Function, c callSite) []thing {
	if s.probe == nil && fn.TakesRequest() && len(c.args) > 0 && !s.mayBeSetUp(fn) {
		return nil
	}
	if s.probe != nil && !s.probe.enters(s, fn, c) {
		return nil
	}
	args, fixed := c.args, int(fn.Params)-1
	if given := len(args) - int(fn.Captured); fn.Variadic && !c.isSpread && given >= fixed {
		args = slices.Concat(args[:fixed], []thing{listOf(args[fixed:given])}, args[given:])
	}
	if len(args) != int(fn.Params+fn.Captured) {
		return nil
	}
	if fn.Method && fn.TypeOf(0).Kind == ir.Struct && fn.TypeOf(0).Traits&ir.Pointer == 0 {
		args = append([]thing{copied(pointee(args[0]))}, args[1:]...)
	}
	return s.run(fn, args)
}

// mayBeSetUp reports whether a function that seems to take a request may rather take a router, or something that leads to
// a response through many fields.
func (s *setup) mayBeSetUp(fn *program.Function) bool {
	for i := fn.FirstParam(); i < fn.Params; i++ {
		if framework.OfContext(fn.TypeOf(i).Name) != nil {
			return false
		}
	}
	return true
}

// dispatch calls a method through an interface.
func (s *setup) dispatch(callee *program.Callee, c callSite) []thing {
	if method, receiver := s.methodOf(c.args[0], callee.Method); method != nil && method.Iface == 0 {
		return s.callCallee(method, c.with(receiver, true))
	} else if method != nil && receiver != c.args[0] {
		return s.dispatch(callee, c.with(receiver, true))
	}
	if n := routerAt(c.args[0]); n != nil {
		if row := n.rowFor(callee.Method); row.RouterRow != nil {
			return []thing{s.callRouter(row, callee, c)} // through an interface of the project's own
		}
	}
	if s.prog.PackageAt(callee.Pkg) == nil || c.args[0] != nil && c.args[0] != zero {
		return s.callLibrary(callee, c)
	}
	types := s.prog.ImplementationsOf(callee).Types
	if len(types) > 1 && !slices.ContainsFunc(c.args, isRouter) && len(c.args)+program.Order(c.result != nil) > 1 {
		return nil // it gives no router anything, and its results would be a guess
	}
	var results []thing
	for _, typ := range types {
		results = s.callOnAny(typ, callee.Method, c)
	}
	return results
}

// callOnAny calls a method of a type of which it is not known which value it has.
func (s *setup) callOnAny(typ *program.Named, name string, c callSite) []thing {
	method, receiver := s.methodIn(typ, s.latest[typ.Name], name)
	if method == nil || method.Iface != 0 {
		return nil
	}
	return s.callCallee(method, c.with(receiver, true))
}

// methodOf returns a method of t, or nil, and the part of t that is its receiver.
func (s *setup) methodOf(t thing, name string) (*program.Callee, thing) {
	if fn, isFunction := t.(*function); isFunction {
		return s.methodIn(fn.typ, t, name)
	} else if o := structAt(t); o != nil {
		return s.methodIn(o.typ, t, name)
	}
	return nil, nil
}

func (s *setup) methodIn(typ *program.Named, receiver thing, name string) (*program.Callee, thing) {
	m := typ.Method(name)
	if m == nil {
		return nil, nil
	}
	for _, i := range m.Path {
		field := s.prog.Field(typ.Pkg, i)
		receiver = s.fieldOf(receiver, field)
		if c, isCell := receiver.(*cell); isCell && (field.Type.Kind != ir.Struct || field.Type.Traits&ir.Pointer != 0) {
			receiver = c.content
		}
	}
	return s.prog.Callee(typ.Pkg, m.Callee), receiver
}

// callLibrary calls a function whose body is not read.
func (s *setup) callLibrary(callee *program.Callee, c callSite) []thing {
	if text, isText := callOnTexts(callee.Name, c.args); isText {
		return []thing{text}
	}
	if callee.Name == "slices.Concat" || callee.Name == "slices.Clone" || callee.Name == "slices.Clip" {
		return []thing{listOf(items(listOf(c.args)))}
	}
	for i, arg := range c.args {
		if i > 0 || callee.Method == "" {
			forget(arg, depthOfForgetting)
		}
		for _, item := range items(arg) {
			if fn, isFunction := item.(*function); isFunction {
				s.giveToLibrary(fn)
			}
		}
	}
	return s.wrapIn(&product{name: callee.Name, label: callee.Label, args: c.args}, c)
}

// giveToLibrary calls a function at once where nothing suggests a later time, as with once.Do and group.Go.
func (s *setup) giveToLibrary(fn *function) {
	body := fn.callee.Func
	switch {
	case body == nil || body.TakesRequest():
	case s.probe != nil || body.Literal && body.Params == 0:
		s.callFunction(fn, callSite{args: make([]thing, body.Params-body.FirstParam()), isSpread: true})
	default:
		s.callLater(fn)
	}
}

// wrapIn returns the result of a library's function: the handler that it was given, behind it, or else its product.
func (s *setup) wrapIn(by *product, c callSite) []thing {
	if c.result == nil || c.result.Kind != ir.Function && c.result.Kind != ir.Interface || c.result.Traits&ir.Error != 0 {
		return nil
	}
	// A function beside a router or the next handler is an option, such as an error handler.
	for _, isInner := range []func(thing) bool{isSurelyHandler, s.isPlainHandler} {
		if i := slices.IndexFunc(c.args, isInner); i >= 0 && framework.StockOf(by.name).TakesNoHook() {
			return []thing{&wrapped{inner: c.args[i], by: by}}
		}
	}
	if by.name == "" {
		return nil
	}
	return []thing{by}
}

func isRouter(t thing) bool { return routerAt(t) != nil }

func isSurelyHandler(t thing) bool {
	switch t.(type) {
	case *wrapped, nextHandler:
		return true
	}
	return isRouter(t)
}

// isPlainHandler reports whether t is a function that takes a request and no error, or has the method ServeHTTP.
func (s *setup) isPlainHandler(t thing) bool {
	if method, _ := s.methodOf(t, serveHTTP); method != nil {
		return true
	}
	fn, isFunction := t.(*function)
	return isFunction && fn.callee.Func != nil && fn.callee.Func.TakesRequest() && len(fn.callee.Func.ErrorParams()) == 0 && !fn.callee.Func.TakesAny()
}

const serveHTTP = "ServeHTTP"
