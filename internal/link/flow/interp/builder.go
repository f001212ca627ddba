package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
)

// revisePuts brings the texts that this block put in a coded error up to date with a builder, which was called on the
// error before and gives after. A text that it has replaced, as in From(err).Saying("not found"), was never put in.
// The others are now in after, whose code decides what a responder shows, as in New(text).WithCode(c).
func (f *Frame) revisePuts(before, after *value.Value) {
	old, now := before.Single(), after.Single()
	if old == nil || now == nil || !old.IsCoded() || old.Type() != now.Type() || old.Contents()&value.HasTaint == 0 {
		return
	}
	holds := func(v *value.Value, ev *Event) bool {
		return ev.Kind == PutEvent && ev.block == f.block && v.Holds(value.HasTaint, func(t *value.Atom) bool {
			return t.Origin() == ev.Subject.Origin() && t.PutIn() == ev.Subject.PutIn()
		})
	}
	f.events = slices.DeleteFunc(f.events, func(ev Event) bool { return holds(before, &ev) && !holds(after, &ev) })
	for i := range f.events {
		if ev := &f.events[i]; holds(before, ev) && ev.Holder.Type() == now.Type() {
			ev.Holder = now
		}
	}
}

// Discards reports whether the coded error that holds the text t ends with the context c: it has no result and no
// response, and leaves the text nowhere. So it made the error for a log.
func (c *Context) Discards(t *value.Atom) bool {
	holds := func(v *value.Value) bool {
		return v.Holds(value.HasTaint, func(x *value.Atom) bool { return x.Origin() == t.Origin() && x.PutIn() != nil })
	}
	if len(c.Func.Results) > 0 || c.Func.Serves || c.Wrote || c.Func.Initialises() || len(c.Exits) > 0 {
		return false
	}
	return !slices.ContainsFunc(c.Out().changed, holds) && !slices.ContainsFunc(c.Stored, func(s Stored) bool { return holds(s.Value) })
}
