package flow

import (
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// Nothing can be mended in a dependency or in generated code. This file moves what they send to the last hand-written
// line that supplies the text or the error.

// mayAnswerThrough reports whether fn is written to be called by such code. A function of a lower layer, which takes
// nothing of a request and is only ever called by name, is free to return what it likes.
func (s *survey) mayAnswerThrough(fn *program.Function) bool {
	if !fn.IsHandWritten() {
		return false
	}
	takesCancellation := fn.Params > fn.FirstParam() && fn.TypeOf(fn.FirstParam()).Name == "context.Context"
	return takesCancellation || fn.Method || fn.TakesRequest() || s.prog.Wiring().Taken[fn.Name]
}

// handWritten moves a leak that has ended in such code, which got the text or the error from a function of the
// project's that it called. It leaves alone what was judged as an answer.
func (s *survey) handWritten(ev interp.Event, in *interp.Context) interp.Event {
	t := ev.Subject
	if ev.Kind != interp.LeakEvent || !ev.At.IsValid() || ev.At.Func.IsHandWritten() || t.Source().IsSymbolic() || t.Has(value.InHelper) {
		return ev
	}
	if at := s.supplierOf(t, in, map[*interp.Context]bool{}); at.IsValid() {
		ev.Subject = s.dom.Converted(t, at, value.Indirect)
		ev.At, ev.Write, ev.Through = at, at, declaredName(in.Func)
	}
	return ev
}

// supplierOf returns the return statement by which the text t, or its error, left hand-written code for the context c.
func (s *survey) supplierOf(t *value.Atom, c *interp.Context, seen map[*interp.Context]bool) program.Site {
	if seen[c] || s.replying[c.Func] {
		return program.Site{}
	}
	seen[c] = true
	if !c.Func.IsHandWritten() {
		for _, edge := range c.Callees {
			if at := s.supplierOf(t, edge.To, seen); at.IsValid() {
				return at
			}
		}
		return program.Site{}
	}
	if !s.mayAnswerThrough(c.Func) {
		return program.Site{}
	}
	for _, answer := range c.Answers {
		if supply := supplyOf(answer, t); supply != nil {
			return supply.At
		}
	}
	for _, r := range c.Returned() {
		if t.Origin().IsValid() && r.Err.HoldsOrigin(t.Origin()) {
			return r.At
		}
	}
	return program.Site{}
}

// isUsed reports whether anything calls fn, or the function around it, or takes it as a value. A library has
// interceptors that its user does not install.
func (s *survey) isUsed(fn *program.Function) bool {
	w, name := s.prog.Wiring(), declaredName(fn)
	return w.Taken[name] || w.Calls[name] > 0 || fn.Method
}

// declaredName returns the name of fn or, for a literal, of the function around it.
func declaredName(fn *program.Function) string {
	name, _, _ := strings.Cut(fn.Name, "$")
	return name
}
