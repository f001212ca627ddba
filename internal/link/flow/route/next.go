package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file says what the next handler is. A function that a router was given is a stage, and no handler, if it hands the
// request on to something that the set-up has bound to it:
//
//	func guard(next Handler) Handler {
//		return func(c *Context) error { ...; return next(c) }
//	}
//
// Its results and its errors are then what that stage works on.

// A target is something that can be called with a request.
type target struct {
	what   thing
	method string // empty for a function
}

// A probe is one run of a possible stage, with a request that is not known.
type probe struct {
	began int     // what the clock was; functions that are older were bound by the set-up
	depth int     // of the stack
	held  []thing // what the function has captured, or is itself as a receiver
	fn    *program.Function

	routers, handlers, operations []target
}

// deepestProbe bounds the calls that a probe follows down.
const deepestProbe = 6

// innerOf returns the routers, or else the one handler, that a function hands its request to. It returns nothing for a
// function that answers itself, or chooses among several handlers.
func (s *setup) innerOf(fn *program.Function, receiver thing, captured []thing) []target {
	p := &probe{began: s.now(), depth: len(s.stack), fn: fn}
	for _, t := range append([]thing{receiver}, captured...) {
		p.held = append(p.held, t)
		if c, isVariable := t.(*cell); isVariable {
			p.held = append(p.held, c.content)
		}
	}
	args := make([]thing, fn.Params)
	if fn.Method {
		args[0] = receiver
	}
	s.probe = p
	s.prog.Prepare(fn)
	s.runBody(fn, append(args, captured...))
	s.probe = nil
	switch {
	case len(p.routers) > 0:
		return p.routers
	case len(p.handlers) == 1:
		return p.handlers
	case len(p.handlers) == 0 && len(p.operations) == 1:
		return p.operations
	}
	return nil
}

func note(targets *[]target, t target) {
	if !slices.Contains(*targets, t) {
		*targets = append(*targets, t)
	}
}

// enters reports whether a probe follows a call: only code that has the request, or a handler, can hand the one to the other.
func (p *probe) enters(s *setup, fn *program.Function, c callSite) bool {
	isCallable := func(t thing) bool {
		_, isFunction := pointee(t).(*function)
		return isFunction || isSurelyHandler(t)
	}
	return len(s.stack)-p.depth < deepestProbe && (fn.TakesContext() || fn.Literal || slices.ContainsFunc(c.args, isCallable))
}

// meetsValue notes a call of a function value that hands the request on, and reports whether it is one.
func (p *probe) meetsValue(s *setup, called thing, c callSite) bool {
	if isSurelyHandler(called) {
		note(&p.routers, target{what: called})
		return true
	}
	fn, isFunction := called.(*function)
	if !isFunction || fn.born > p.began {
		return false
	}
	body, _, _ := s.resolve(target{what: fn})
	isBound := slices.Contains(p.held, called) || p.fn.ShortName() == serveHTTP && c.at.Func == p.fn || p.isInLibrary(c)
	return isBound && p.meets(body, target{what: called})
}

// meetsMethod is the same for a call of a method.
func (p *probe) meetsMethod(s *setup, callee *program.Callee, c callSite) bool {
	if callee.Method == "" || len(c.args) == 0 {
		return false
	}
	called := c.args[0]
	if callee.Method == serveHTTP && (isSurelyHandler(called) || callee.Iface != 0 && s.isLibraryHandler(called)) {
		note(&p.routers, target{what: called})
		return true
	}
	method, _ := s.methodOf(called, callee.Method)
	if _, isFunction := called.(*function); isFunction && method == nil && callee.Method == serveHTTP {
		// It is an http.HandlerFunc, which only calls itself.
		p.held = append(p.held, called)
		if !p.meetsValue(s, called, c) {
			s.callValue(called, callSite{args: c.args[1:], at: c.at})
		}
		return true
	}
	if callee.Iface == 0 {
		return false
	}
	inner := target{called, callee.Method}
	if called == nil && p.isInLibrary(c) {
		inner = target{what: s.unknownService(callee)}
	}
	body, _, _ := s.resolve(inner)
	isHandedOn := callee.Method == serveHTTP || p.isInLibrary(c) || body != nil && body.TakesRequest() && slices.Contains(p.held, called)
	return isHandedOn && p.meets(body, inner)
}

func (s *setup) isLibraryHandler(t thing) bool {
	_, isProduct := t.(*product)
	return isProduct
}

// unknownService returns the method value of an interface whose receiver is not known.
func (s *setup) unknownService(callee *program.Callee) thing {
	if s.services[callee] == nil {
		s.services[callee] = &function{callee: callee, bound: []thing{nil}}
	}
	return s.services[callee]
}

// isInLibrary reports whether generated code or a dependency makes a call. What it calls of the project's is a handler.
func (p *probe) isInLibrary(c callSite) bool {
	return !c.at.Func.IsHandWritten() && !p.fn.IsHandWritten()
}

// meets notes a target whose code is body, if that can be a handler. body may be nil.
func (p *probe) meets(body *program.Function, t target) bool {
	switch {
	case body == nil || len(body.ErrorParams()) > 0:
		return false
	case body.TakesRequest() && !isPredicate(body):
		note(&p.handlers, t)
	case body.ReturnsError() && body.Params > body.FirstParam() && body.TypeOf(body.FirstParam()).Name == "context.Context":
		note(&p.operations, t)
	default:
		return false
	}
	return true
}

// isPredicate reports whether fn only says something of a request, as an option of middleware does.
func isPredicate(fn *program.Function) bool {
	return len(fn.Results) > 0 && (fn.ResultType(0).Kind == ir.Bool || fn.ResultType(0).Kind == ir.String)
}

// resolve returns the function that a target runs, or nil, with what is bound to it.
func (s *setup) resolve(t target) (body *program.Function, receiver thing, captured []thing) {
	fn, isFunction := t.what.(*function)
	name := t.method
	if name == "" && (!isFunction || fn.typ.Method(serveHTTP) != nil) {
		name = serveHTTP
	}
	if method, receiver := s.methodOf(t.what, name); method != nil && method.Iface == 0 {
		return method.Func, receiver, nil
	} else if method != nil && receiver != t.what {
		return s.resolve(target{&function{callee: method, bound: []thing{receiver}}, ""})
	}
	switch {
	case !isFunction:
		return nil, nil, nil
	case fn.callee.Method == "" || len(fn.bound) != 1:
		return fn.callee.Func, nil, fn.bound
	case fn.callee.Iface == 0:
		return fn.callee.Func, fn.bound[0], nil
	}
	if method, _ := s.methodOf(fn.bound[0], fn.callee.Method); method != nil {
		return s.resolve(target{fn.bound[0], fn.callee.Method})
	}
	if types := s.prog.ImplementationsOf(fn.callee).Types; len(types) == 1 {
		method, receiver := s.methodIn(types[0], s.latest[types[0].Name], fn.callee.Method)
		return method.Func, receiver, nil
	}
	return nil, nil, nil
}
