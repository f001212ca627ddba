package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file takes a walk through panics and deferred calls.

// AnyPanic returns the value of a panic of which nothing is known, as that of a nil pointer.
func (e *Interpreter) AnyPanic() *value.Value {
	return e.dom.NewOpaqueError(value.FromPanic, value.Provenance{}, 0).Value()
}

// panicWith starts a panic. One in a library, or that tells net/http to drop the connection, ends the trail.
func (w *walk) panicWith(t *trail, v *value.Value, at program.Site) {
	isAbort := slices.ContainsFunc(v.Atoms(), func(a *value.Atom) bool { return a.Label() == framework.AbortHandler })
	thrown := w.dom.Filter(v, func(a *value.Atom) bool { return a.IsError() || a.Kind() == value.Object })
	switch {
	case isAbort || thrown == w.dom.Bottom && !at.Func.IsHandWritten():
		t.st.live = false
	case thrown == w.dom.Bottom:
		t.x.Panic, t.x.Chosen = w.interp.AnyPanic(), cmp.Or(t.x.Chosen, at)
	default:
		t.x.Panic = thrown
	}
}

// unlessCutShort returns t if it goes on. Where it panics, or a framework has ended it, it leaves the function.
func (w *walk) unlessCutShort(t *trail) []*trail {
	isNewPanic := t.x.Panic != nil && t.x.Panic != w.task.Exchange.Panic
	switch {
	case !t.st.live:
		return nil
	case !isNewPanic && !t.x.Ended:
		return []*trail{t}
	}
	for _, t := range w.runDeferred(t) {
		if t.x.Panic != nil || t.x.Ended {
			w.end(t, nil)
		} else {
			w.end(t, w.namedResults())
		}
	}
	return nil
}

// runDeferred runs the calls that a trail has deferred, the last first.
func (w *walk) runDeferred(t *trail) []*trail {
	trails, calls, hasEnded := []*trail{t}, t.defers, t.x.Ended
	t.defers, t.x.Ended = nil, false
	for _, in := range slices.Backward(calls) {
		trails = w.forEach(trails, func(t *trail) []*trail {
			w.take(t)
			w.in = in
			return w.walkCall(t, in)
		})
	}
	for _, t := range trails {
		t.x.Ended = t.x.Ended || hasEnded
	}
	return trails
}

// namedResults returns the variables that hold the results of a function which has recovered.
func (w *walk) namedResults() []ir.Operand {
	for in := range w.fn.Instructions() {
		if in.Op != ir.Return {
			continue
		}
		variables := slices.Repeat([]ir.Operand{nowhere}, len(in.Args))
		for i, result := range in.Args {
			if load := w.definition(result.Reg); load != nil && load.Op == ir.Load {
				variables[i] = load.Args[0]
			}
		}
		return variables
	}
	return nil
}

// A throw is a panic that the source spells, or an error that it returns.
type throw struct {
	at    program.Site
	value *value.Value
}

// throwsOf returns the explicit panics in a context and below it, apart from those that it recovers.
func (e *Interpreter) throwsOf(c *Context) []throw {
	throws, isKnown := e.throws[c]
	if isKnown {
		return throws
	}
	e.throws[c] = nil // for a recursion
	recovers := func(edge Edge) bool {
		return !edge.Detached && slices.ContainsFunc(edge.To.Recalled, Slot.IsPanic) && edge.To.Func.Literal
	}
	if slices.ContainsFunc(c.Callees, recovers) {
		return nil
	}
	add := func(t throw) {
		if !slices.ContainsFunc(throws, func(known throw) bool { return known.value == t.value }) {
			throws = append(throws, t)
		}
	}
	for _, stored := range c.Stored {
		if stored.Slot.IsPanic() && c.Func.Pkg.Own {
			add(throw{c.panicsAt, stored.Value})
		}
	}
	if len(throws) == 0 && c.panicsAt.IsValid() && c.Func.IsHandWritten() {
		add(throw{c.panicsAt, e.dom.Top})
	}
	for _, edge := range c.Callees {
		if !edge.Detached {
			for _, t := range e.throwsOf(edge.To) {
				add(t)
			}
		}
	}
	e.throws[c] = throws
	return throws
}
