package flow

import (
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// This file decides which fields of a coded error are public, by running the error along its ways out.

// routes says which ways the program's errors take.
type routes struct {
	taken map[publication][]*way // by the texts in coded errors that are seen to take each
	all   []*way                 // in a fixed order
	users map[*way]int           // how many exits lead to each
}

// findRoutes follows each exit to its way.
func (s *survey) findRoutes() routes {
	r := routes{taken: map[publication][]*way{}, users: map[*way]int{}}
	add := func(w *way, err *value.Value) {
		if r.users[w]++; r.users[w] == 1 {
			r.all = append(r.all, w)
		}
		err.Holds(value.HasTaint, func(t *value.Atom) bool {
			if p := publicationOf(t); t.PutIn() != nil && !slices.Contains(r.taken[p], w) {
				r.taken[p] = append(r.taken[p], w)
			}
			return false
		})
	}
	direct := map[paramKey]*way{}
	for _, key := range s.responders.all {
		direct[key] = &way{writers: []*step{s.responders.byParam[key].by}}
		add(direct[key], s.dom.Bottom)
	}
	for _, v := range s.visits {
		for _, x := range v.Exits {
			if w := direct[paramKey{x.Func, x.Param}]; x.Kind == interp.ToFunction && w != nil {
				add(w, x.Err)
			} else if x.Framework != nil {
				add(s.answeringOf(x.Framework, x.At.Func.Pkg).wayOf(x.At.Func), x.Err)
			}
		}
	}
	for _, h := range s.handlers.all {
		add(h.wayOf(h.fn), s.dom.Bottom)
		for _, ret := range s.returnsOf(h.fn) {
			add(h.wayOf(h.fn), ret.Err)
		}
	}
	return r
}

// knows reports whether some code on the way w asks for the error a, or the framework at its end does.
func (s *survey) knows(w *way, a *value.Atom) bool {
	if a.IsModelled() && w.framework != nil && w.framework.Knows(a.Type().Name) {
		return true
	}
	return slices.ContainsFunc(slices.Concat(w.interceptors, w.writers), func(st *step) bool {
		_, found := st.lookups.finds(s.dom.Flagged(a, 0, value.AnyWrap))
		return found
	})
}

// waysFor returns the ways that decide on the text t in holder: those that it is seen to take, or else any that can.
func (s *survey) waysFor(holder, t *value.Atom) []*way {
	unknowing := func(w *way) bool { return !s.knows(w, holder) }
	if taken := slices.DeleteFunc(slices.Clone(s.routes.taken[publicationOf(t)]), unknowing); len(taken) > 0 {
		return taken
	}
	can := slices.DeleteFunc(slices.Clone(s.routes.all), unknowing)
	if len(can) > 1 && holder.IsModelled() && holder.Type().Model.RPC {
		// Streams are few, and what takes their way is seen to.
		return []*way{slices.MaxFunc(can, func(a, b *way) int { return s.routes.users[a] - s.routes.users[b] })}
	}
	return can
}

// isProbed reports whether running its ways tells all about the text t in an error: its code is known, or cannot matter.
func (s *survey) isProbed(holder, t *value.Atom) bool {
	writes := func(w *way) bool {
		return slices.ContainsFunc(w.writers, func(st *step) bool { return !st.lookups.builds })
	}
	code := holder.Fields().Code()
	return code != nil && code.Single() != nil && code != s.dom.Top && slices.ContainsFunc(s.waysFor(holder, t), writes)
}

// A showing is what one way does with a text in a coded error.
type showing struct {
	shown    bool
	status   *value.Value
	answered bool // the way is seen to answer the error, with or without the text
}

// shows reports whether the text t in the coded error holder reaches the client, and under which status.
func (s *survey) shows(holder, t *value.Atom) (bool, *value.Value) {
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
		if st.lookups.builds && slices.ContainsFunc(c.Out.Results, func(v *value.Value) bool { return s.dom.TaintsIn(v).Holds(value.HasTaint, isIt) }) {
			return showing{shown: true, status: s.dom.Top}
		}
		runs = append(runs, c)
	}
	for _, c := range runs {
		if ev, ok := leakOf(eventsOf(c), t, isIt); ok {
			return showing{shown: true, status: ev.Status}
		}
		result.answered = result.answered || c.Out.Reply.Sent&interp.SentBody != 0
	}
	if w.framework != nil && (!s.prog.HasErrorHandler(w.framework) || !result.answered) {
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
	if s.prog.Unit == "" && len(s.waysFor(holder, t)) == 0 && s.hasOwnAnswers() && n.Method(framework.StatusMethod) == nil {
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

// hasOwnAnswers reports whether some code in sight writes the answer for a coded error of the project's.
func (s *survey) hasOwnAnswers() bool {
	return slices.ContainsFunc(s.routes.all, func(w *way) bool {
		return slices.ContainsFunc(w.writers, func(st *step) bool { return !st.lookups.builds && !st.lookups.statusOnly && st.lookups.findsOwnCodes() })
	})
}

// statusOfError returns the status that goes with a coded error. seen is the one that its responder gave.
func (s *survey) statusOfError(a *value.Atom, seen *value.Value) *value.Value {
	known := func(v *value.Value) bool {
		return v != nil && v != s.dom.Bottom && !slices.ContainsFunc(v.Atoms(), func(x *value.Atom) bool { return x.Kind() != value.Integer || x.Hi() < 100 || x.Lo() > 599 })
	}
	if known(seen) {
		return seen
	}
	if status := a.Fields().WithRole(ir.StatusRole); known(status) {
		return status
	}
	code := a.Fields().WithRole(ir.CodeRole)
	if code == nil {
		return s.dom.Top
	}
	return s.dom.Map(code, func(c *value.Atom) *value.Value {
		status := 0
		switch {
		case a.Type().Model != nil && a.Type().Model.RPC && c.IsExact():
			status = framework.RPCStatus(c.Lo())
		case c.IsExact() && value.IsStatus(c.Lo()):
			status = int(c.Lo())
		case c.IsExact() || c.Kind() == value.String:
			status = s.input.StatusOf(codeOf(c, ""))
		}
		if status == 0 {
			return s.dom.Top
		}
		return s.dom.Number(int64(status))
	})
}

func codeOf(c *value.Atom, name string) Code {
	code := Code{Value: c.Text(), IsInt: c.Kind() == value.Integer, Name: name}
	if code.IsInt {
		code.Value = strconv.FormatInt(c.Lo(), 10)
	}
	if holder := c.CodeHolder(); holder != nil {
		code.Holder = holder.Name
	}
	return code
}
