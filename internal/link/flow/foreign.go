package flow

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// Nothing can be mended in a dependency or in generated code. This file moves what they send to the last hand-written
// line that supplies the text or the error.

// forwardedTexts returns what such code sends of the errors that handlers return to it.
func (s *survey) forwardedTexts() (all []ended) {
	var before map[uint64]*way
	for _, h := range s.handlers.all {
		writers := slices.DeleteFunc(slices.Clone(h.writers), func(st *step) bool { return st.function().IsHandWritten() })
		if h.framework != nil || len(writers) == 0 || !s.mayAnswerThrough(h.fn) {
			continue
		}
		if before == nil {
			before = s.middlewareBySignature()
		}
		for _, r := range s.ownReturnsOf(h) {
			for _, a := range r.Err.Atoms() {
				if !a.IsError() || a.Source().IsSymbolic() || a.IsFrom(value.FromWrite, value.FromUnknown) {
					continue
				}
				left := a.Value()
				if w := before[h.fn.Sig]; w != nil {
					left, _ = s.intercept(w, a, h.fn, func(x *value.Atom) bool { return x.Origin() == a.Origin() && x.Label() == a.Label() })
				}
				for _, st := range writers {
					all = append(all, s.forwarded(st, left, r)...)
				}
			}
		}
	}
	return all
}

// mayAnswerThrough reports whether fn is written to be called by such code. A function of a lower layer, which takes
// nothing of a request and is only ever called by name, is free to return what it likes.
func (s *survey) mayAnswerThrough(fn *program.Function) bool {
	if !fn.IsHandWritten() {
		return false
	}
	takesCancellation := fn.Params > fn.FirstParam() && fn.TypeOf(fn.FirstParam()).Name == "context.Context"
	return takesCancellation || fn.Method || fn.TakesRequest() || s.prog.Wiring().Taken[fn.Name]
}

// forwarded returns what a step sends of the error err, which leaves a handler at r.
func (s *survey) forwarded(st *step, err *value.Value, r interp.Returned) (sent []ended) {
	if err == s.dom.Bottom {
		return nil
	}
	var anyway []interp.Event
	if st.context != nil {
		anyway = eventsOf(st.context)
	}
	for _, ev := range eventsOf(s.run(st, err)) {
		t := ev.Subject
		if ev.Kind != interp.LeakEvent || !err.HoldsOrigin(t.Origin()) || slices.Contains(anyway, ev) {
			continue
		}
		wasPut := t.PutIn() != nil && err.Holds(value.HasTaint, func(x *value.Atom) bool { return x.PutIn() != nil && x.Origin() == t.Origin() })
		if !wasPut && t.Conversion().Func.IsHandWritten() && t.Has(value.InHelper) {
			continue // the project's own error handler does it, and is reported
		}
		if !wasPut {
			ev.Subject = s.dom.Flagged(s.dom.Converted(s.dom.TakenOut(t), r.At, value.Indirect), 0, value.InHelper)
		}
		ev.At, ev.Write, ev.Through, ev.Coded = r.At, r.At, s.prog.Shorten(declaredName(st.function())), true
		sent = append(sent, ended{Event: ev, route: Returned, mixed: len(r.Err.Atoms()) > 1 || !r.Spelt})
	}
	return sent
}

// middlewareBySignature returns the project's middleware for the frameworks that have no model, by the signature of
// the handlers that it calls.
func (s *survey) middlewareBySignature() map[uint64]*way {
	ways, seen := map[uint64]*way{}, map[*program.Function]bool{}
	for _, c := range s.contextsSeen() {
		for _, next := range c.Handed {
			sig := next.Handler().Sig
			if sig == 0 || seen[c.Func] || !c.Func.IsHandWritten() || !c.Func.ReturnsError() {
				continue
			}
			if seen[c.Func] = true; ways[sig] == nil {
				ways[sig] = new(way)
			}
			ways[sig].interceptors = append(ways[sig].interceptors, &step{lookups: new(lookups), context: c, symbolic: next})
		}
	}
	return ways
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
	if seen[c] || s.answers.by[c.Func] != nil {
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
