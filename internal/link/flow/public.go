package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// This file decides which fields of a coded error are public, by running the error along its ways out.

// isProbed reports whether running its ways tells all about the text t in an error: its code is known, or cannot matter.
func (s *survey) isProbed(holder, t *value.Atom) bool {
	writes := func(w *way) bool {
		return slices.ContainsFunc(w.writers, func(st *step) bool { return !st.lookups.builds })
	}
	code := holder.Fields().Code()
	isKnown := code != nil && code.Single() != nil && code != s.dom.Top
	return (isKnown || holder.LacksCode()) && slices.ContainsFunc(s.waysFor(holder, t), writes)
}

// A showing is what one way does with a text in a coded error.
type showing struct {
	shown    bool
	status   *value.Value
	answered bool // the way is seen to answer the error, with or without the text
}

// shows reports whether the text t in the coded error holder reaches the client, and under which status.
func (s *survey) shows(holder, t *value.Atom) (bool, *value.Value) {
	if holder.IsModelled() && holder.Type().Model.General && len(s.routes.taken[journeyOf(t)]) == 0 {
		return false, s.dom.Top
	}
	answered := false
	for _, w := range s.waysFor(holder, t) {
		result := s.showsOn(w, holder, t)
		if result.shown {
			return true, result.status
		}
		answered = answered || result.answered
	}
	switch {
	case answered:
		return false, s.dom.Top
	case holder.IsModelled():
		return !t.PutIn().Hidden, s.dom.Top
	}
	return s.looksPublic(holder, t), s.dom.Top
}

// showsOn runs holder along one way.
func (s *survey) showsOn(w *way, holder, t *value.Atom) (result showing) {
	isIt := func(x *value.Atom) bool {
		return x.Kind() == value.Taint && x.Origin() == t.Origin() && value.FirstPut(x).PutIn() == value.FirstPut(t).PutIn()
	}
	holdsIt := func(x *value.Atom) bool { return x.Value().Holds(value.HasTaint, isIt) }
	left, runs := s.intercept(w, holder, t.Conversion().Func, holdsIt)
	for _, st := range w.writers {
		if left == s.dom.Bottom {
			break
		}
		c := s.run(st, left)
		if st.lookups.builds && slices.ContainsFunc(c.Out().Results, func(v *value.Value) bool { return s.dom.TaintsIn(v).Holds(value.HasTaint, isIt) }) {
			return showing{shown: true, status: s.dom.Top}
		}
		runs = append(runs, c)
	}
	for _, c := range runs {
		if ev, ok := leakOf(eventsOf(c), t, isIt); ok {
			return showing{shown: true, status: ev.Status}
		}
		result.answered = result.answered || c.Out().Reply.Sent&interp.SentBody != 0
	}
	if w.framework != nil && (s.prog.LeavesErrorsTo(w.framework) || !result.answered) {
		for _, a := range left.Atoms() {
			if a.IsModelled() && publishes(a, isIt) {
				return showing{shown: true, status: s.statusOfError(a, nil)}
			}
		}
	}
	result.answered = result.answered || left == s.dom.Bottom
	return result
}

// leakOf returns the event, among those of one run, that sends the text t as the field that it is in.
func leakOf(events []interp.Event, t *value.Atom, isIt func(*value.Atom) bool) (interp.Event, bool) {
	// A responder that prints the whole error, cause and all, is itself what has to be mended.
	printsAll := slices.ContainsFunc(events, func(ev interp.Event) bool {
		return ev.Kind == interp.LeakEvent && ev.Subject.PutIn() == nil && ev.Subject.Has(value.ViaError) && ev.Subject.Origin() == t.Origin()
	})
	for _, ev := range events {
		if ev.Kind == interp.LeakEvent && isIt(ev.Subject) && (!printsAll || !ev.Subject.Has(value.ViaError)) {
			return ev, true
		}
	}
	return interp.Event{}, false
}

// publishes reports whether a framework's own error has a text in a field that the framework sends.
func publishes(a *value.Atom, isIt func(*value.Atom) bool) bool {
	return slices.ContainsFunc(a.Fields().All(), func(e value.Entry) bool { return !e.Field.Hidden && e.Value.Holds(value.HasTaint, isIt) })
}

// looksPublic judges a field by its type alone, where nothing in sight sends a body for it.
func (s *survey) looksPublic(holder, t *value.Atom) bool {
	n := holder.Type()
	if n.Decl == nil {
		return false
	}
	// Where the project's responders are all in sight and none takes this type, it is most likely another service's.
	isTaken := len(s.waysFor(holder, t)) > 0 || n.Method(framework.StatusMethod) != nil || s.isSoughtAsPart(n)
	if s.prog.Unit == "" && !isTaken && s.hasOwnAnswers() {
		return false
	}
	init := s.prog.Function(n.Pkg.Path, n.Pkg.Path+".init")
	if init == nil {
		return false
	}
	f := s.interp.Printer(init)
	gives := func(method string) bool {
		results := f.CallMethod(holder, method)
		return len(results) > 0 && results[0].Holds(value.HasTaint, func(x *value.Atom) bool {
			return x.Kind() == value.Taint && x.Origin() == t.Origin() && value.FirstPut(x).PutIn() == t.PutIn()
		})
	}
	for _, m := range n.Pkg.Flow.MethodSets[n.Decl.Methods] {
		if (naming.MessageGetter(m.Name) || m.Name == framework.StatusMethod) && gives(m.Name) {
			return true
		}
	}
	if n.Method("MarshalJSON") != nil {
		return gives("MarshalJSON")
	}
	isMessage := !t.PutIn().Hidden && t.PutIn().Role == ir.MessageRole
	return t.PutIn().Tagged || isMessage && s.servesRequests() && s.prog.Unit == ""
}

// isSoughtAsPart reports whether code that answers looks for the coded type n among the parts of an error, such as the
// entries of a validator's map:
//
//	for name, err := range errs {
//		if item, ok := err.(interface{ Code() string; Error() string }); ok {
func (s *survey) isSoughtAsPart(n *program.Named) bool {
	return slices.ContainsFunc(s.soughtParts(), func(target *interp.Assertable) bool { return target.Matches(n) })
}

// findSoughtParts returns the coded types that the project's responders, and the functions below them, assert.
func (s *survey) findSoughtParts() (targets []*interp.Assertable) {
	var work []*interp.Context
	for _, w := range s.routes.all {
		for _, st := range w.writers {
			work = append(work, s.interp.RootOf(st.function()))
		}
	}
	seen, isRead := map[*interp.Context]bool{}, map[*program.Function]bool{}
	for len(work) > 0 {
		c := work[len(work)-1]
		work = work[:len(work)-1]
		if seen[c] || !c.Func.IsHandWritten() {
			continue
		}
		seen[c] = true
		for _, edge := range c.Callees {
			work = append(work, edge.To)
		}
		for in := range c.Func.Instructions() {
			if !isRead[c.Func] && in.Op == ir.Assert && c.Func.Pkg.Flow.Types[in.Index].Traits&ir.Coded != 0 {
				targets = append(targets, s.interp.AssertableOf(c.Func.Pkg, in.Index))
			}
		}
		isRead[c.Func] = true
	}
	return targets
}

// hasOwnAnswers reports whether some code in sight writes the answer for a coded error of the project's.
func (s *survey) hasOwnAnswers() bool {
	return slices.ContainsFunc(s.routes.all, func(w *way) bool {
		return slices.ContainsFunc(w.writers, func(st *step) bool { return !st.lookups.builds && !st.lookups.statusOnly && st.lookups.findsOwnCodes() })
	})
}
