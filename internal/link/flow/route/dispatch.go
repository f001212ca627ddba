package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file finds the routes of a function that does nothing but choose a handler by the request's path:
//
//	switch {
//	case r.Method == "GET" && r.URL.Path == "/orders":
//		return s.list(w, r)
//	case r.URL.Path == "/refunds":
//		return staffOnly(s.refund)(w, r)
//	}
//	return errNoPage
//
// It is a router, and so no stage. If it does more, such as answer the handlers' errors, it stays one handler.

// A dispatch is what a probe has seen of such a function.
type dispatch struct {
	frame    *frame
	function *function       // nil for the probe's own
	through  *program.Callee // likewise
	exits    []exit
	doesMore bool
}

// meetsBranch notes a call that is all that a function does for some paths, and reports whether it is one.
func (p *probe) meetsBranch(f *frame, in *ir.Instr, c callSite) bool {
	d := p.dispatch
	if d == nil || d.frame != nil && d.frame != f {
		return false
	}
	next, body := f.handlerCalledBy(in, c)
	if next.what == nil {
		return false
	}
	mayBeHandler := body == nil || len(body.ErrorParams()) == 0 && !isHelper(body, c)
	if !mayBeHandler || !f.isLastOfFunction(in) {
		f.hasPrepared = f.hasPrepared || !hasPaths(p.guards) && body != nil && takesWriter(body)
		return false
	}
	if !hasPaths(p.guards) && d.frame == f && f.fn.Blocks[f.block].Succs == nil {
		f.otherReturns-- // it is for a test that is not understood, or for a method alone
	}
	if !hasPaths(p.guards) || hasPaths(f.from[0][0].guards) {
		return d.frame == f
	}
	if d.frame == nil && len(p.calls) > 0 {
		d.through = p.calls[len(p.calls)-1]
		d.function = &function{callee: d.through, bound: slices.Clone(f.regs[f.fn.Params : f.fn.Params+f.fn.Captured])}
		if f.fn.Method {
			d.function.bound = []thing{f.regs[0]}
		}
	}
	d.frame, d.doesMore = f, d.doesMore || f.hasPrepared || len(f.fn.Defers) > 0
	d.exits = append(d.exits, exit{target: next, guards: p.guards, at: c.at})
	return true
}

// handlerCalledBy returns what a call gives the request to, if anything, and the body of that unless it is a router.
// In generated code only routers count.
func (f *frame) handlerCalledBy(in *ir.Instr, c callSite) (target, *program.Function) {
	if in.Op == ir.Call && f.fn.Pkg.Flow.Callees[in.Index].Method == serveHTTP && isRouter(c.args[0]) {
		return target{what: c.args[0]}, nil
	}
	called := f.calledBy(in, c)
	if !f.fn.IsHandWritten() || called == nil || called.callee.Func == nil || !called.callee.Func.TakesRequest() {
		return target{}, nil
	}
	return target{what: called, isPlain: true}, called.callee.Func
}

// calledBy returns the function that a call runs, with what is bound to it, or nil.
func (f *frame) calledBy(in *ir.Instr, c callSite) *function {
	if in.Op == ir.CallFunc {
		fn, _ := c.args[0].(*function)
		return fn
	}
	callee := f.prog.Callee(f.fn.Pkg, in.Index)
	switch {
	case callee.Func == nil:
		return nil
	case callee.Func.Method:
		return &function{callee: callee, bound: c.args[:1]}
	}
	return &function{callee: callee, bound: c.args[len(c.args)-int(callee.Func.Captured):]}
}

func takesWriter(fn *program.Function) bool {
	for i := range fn.Params {
		if fn.TypeOf(i).Traits&ir.Writer != 0 {
			return true
		}
	}
	return false
}

// isLastOfFunction reports whether the function returns as soon as a call of the block at hand has.
func (f *frame) isLastOfFunction(call *ir.Instr) bool {
	block := &f.fn.Blocks[f.block]
	last := len(block.Instrs) - 1
	if block.Instrs[last].Op == ir.Return {
		return &block.Instrs[last-1] == call
	}
	if &block.Instrs[last] != call {
		return false
	}
	for range f.fn.Blocks {
		if len(block.Succs) != 1 {
			return len(block.Succs) == 0
		}
		block = &f.fn.Blocks[block.Succs[0]]
		if slices.ContainsFunc(block.Instrs, func(in ir.Instr) bool { return in.Op != ir.Phi && in.Op != ir.Return }) {
			return false
		}
	}
	return false
}

// isDispatcher reports whether the probe has met a function that only chooses a handler. That has one more way out,
// for the requests that it has no handler for.
func (p *probe) isDispatcher() bool {
	d := p.dispatch
	if d == nil || len(d.exits) == 0 || len(d.exits) == 1 && d.frame.fn.IsHandWritten() {
		return false
	}
	return !d.doesMore && d.frame.otherReturns <= 1 && len(p.routers) == 0
}
