package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file finds the middleware that a stage keeps in a list, and only applies when a request comes:
//
//	for _, wrap := range s.middleware { h = wrap(h) }
//	for _, check := range s.middleware { check(c) }
//	c.handlers[c.index](c)
//
// Each becomes a stage of its own.

// meetsElement notes a call of a list's element if that is middleware, and returns what the call then gives.
func (p *probe) meetsElement(f *frame, in *ir.Instr, c callSite) (result thing, isMet bool) {
	called, load := f.read(in.Args[0].Reg), f.definition(in.Args[0].Reg)
	if load.Op != ir.Load {
		return nil, false
	}
	ref := f.definition(load.Args[0].Reg)
	if ref.Op != ir.ElemRef || len(ref.Args) != 1 || ref.Index != 0 || len(c.args) == 0 {
		return nil, false
	}
	list, origin := f.read(ref.Args[0].Reg), f.definition(ref.Args[0].Reg)
	isBound := origin.Op == ir.Load && f.definition(origin.Args[0].Reg).Op == ir.FieldRef || list != nil && slices.Contains(p.held, list)
	switch {
	case isBound && c.givesHandler() && !givesRequest(f.fn, in):
		p.middleware, p.lists = append([]thing{called}, p.middleware...), append(p.lists, list)
		return c.args[0], true
	case isBound && p.isInLibrary(c) && givesRequest(f.fn, in) && in.N == 0:
		p.middleware, p.lists = append(p.middleware, called), append(p.lists, list)
		return nil, true
	case p.isOwnChain(f.setup, items(list)):
		p.noteChain(items(list))
		return nil, true
	}
	return nil, false
}

// isOwnChain reports whether the set-up has made some functions handlers of a context of the project's own, and the
// probe's function is what turns a framework's request into that.
func (p *probe) isOwnChain(s *setup, all []thing) bool {
	if len(all) == 0 || s.mayBeSetUp(p.fn) {
		return false
	}
	takesOwnContext := func(t thing) bool {
		body, _, _ := s.resolve(target{what: t, isPlain: true})
		return body != nil && body.TakesRequest() && s.mayBeSetUp(body) && len(body.ErrorParams()) == 0
	}
	last, isFunction := all[len(all)-1].(*function)
	return (!isFunction || last.born < p.began) && slices.ContainsFunc(all, takesOwnContext)
}

func (p *probe) noteChain(all []thing) {
	if p.chain != nil {
		return
	}
	p.chain = all
	for _, callee := range p.calls {
		if p.through == nil && !callee.Func.Literal {
			p.through = callee
		}
		if callee.Func.Method && callee.Func.Params == 1 {
			p.resumes = callee.Func
		}
	}
}

// callOf returns how fn names a function that it calls, or nil.
func (s *setup) callOf(fn, called *program.Function) *program.Callee {
	for _, in := range fn.Calls {
		if in.Op == ir.Call && s.prog.Callee(fn.Pkg, in.Index).Func == called {
			return s.prog.Callee(fn.Pkg, in.Index)
		}
	}
	return nil
}

// callWithinRequest applies the row of a library's function that puts middleware before a handler when a request comes.
func (s *setup) callWithinRequest(row framework.Routing, args []thing, c callSite) thing {
	handler := argumentFor(row, framework.Handler, args)
	switch {
	case s.probe == nil:
	case row.Does == framework.AskForMiddleware:
		s.probe.asksForMiddleware = true
	default:
		middleware := argumentFor(row, framework.Middleware, args)
		s.probe.middleware, s.probe.lists = append(s.probe.middleware, items(middleware)...), append(s.probe.lists, middleware)
		if fn, isFunction := handler.(*function); isFunction && fn.callee.Func != nil {
			s.callFunction(fn, callSite{args: make([]thing, fn.callee.Func.Params), at: c.at})
		}
		return nil
	}
	return handler
}
