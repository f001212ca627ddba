package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// An Event is something that happens to the response or to an error. It rises from callee to caller for as long as
// the caller supplies a part of it, so that it ends where the fix belongs.
type Event struct {
	Subject *value.Atom
	At      program.Site // where it stands so far
	Write   program.Site // where it happened; for a reply, where the status was supplied
	Through string       // the function that the code at "at" calls
	Status  *value.Value // nil, or an unset atom, where no function so far has set one
	Holder  *value.Atom  // the coded error of a put
	Lookup  Lookup
	// HandedTo is set where the text is sent only on the routes that leave the errors of this call to its framework's own handling.
	HandedTo *program.Callee
	Reader   *Reader // set where it happens to something that was left for later
	block    int32
	Kind     EventKind
	Sent     Sent

	Settled       bool // no caller supplies the subject
	StatusSettled bool
	Failing       bool // it happens because an error is not nil
	Exempt        bool
	Coded         bool
}

type EventKind uint8

const (
	LeakEvent   EventKind = iota // the text subject reaches the response
	PutEvent                     // the text subject is put in a coded error
	ReplyEvent                   // a body holds the code or error text subject
	StatusEvent                  // the error status subject is set
	LookupEvent                  // the symbolic error subject is tested
	LeftEvent                    // the error subject is left for a reader
)

// A Lookup is one question that code asks of an error.
type Lookup struct {
	Type     *Assertable
	Sentinel string
	Through  value.Flags // the kinds of wrapping that it sees through
}

func (f *Frame) record(ev Event) {
	if !f.st.debug {
		ev.block = f.block
		f.events = append(f.events, ev)
	}
}

// noteLookup records a test of an error that stands in for others, which shows how those are looked up.
func (f *Frame) noteLookup(a *value.Atom, typ *Assertable, sentinel string, unwraps bool) {
	if f.walk != nil && a.IsFrom(value.FromUnknown, value.FromRPC) {
		f.walk.hasLookedUp = true
	}
	if a.Kind() != value.Opaque || !a.Source().IsSymbolic() || a.Has(value.AnyWrap) && !unwraps {
		return
	}
	l := Lookup{Type: typ, Sentinel: sentinel}
	switch {
	case unwraps || a.Has(value.ViaUnwrap):
		l.Through = value.AnyWrap
	case a.Has(value.ViaCause):
		l.Through = value.CauseWrapped
	}
	f.record(Event{Kind: LookupEvent, Subject: f.dom.Unchanged(a), Lookup: l})
}

// raise brings an open event of the callee fn into this frame.
func (f *Frame) raise(ev Event, c *call, fn *program.Function) {
	if ev.Kind == LeftEvent {
		f.raiseLeft(ev, c)
		return
	}
	if ev.Kind == LookupEvent && isOnlyCause(ev.Subject, c.args) {
		return
	}
	if ev.Kind == ReplyEvent && f.st.reply.isComplete() {
		return // a second answer pairs its code with no status
	}
	here := f.site(c.in.At)
	if ev.Kind != PutEvent && ev.Kind != LookupEvent && ev.Kind != StatusEvent {
		ev.Status = f.after(f.st.reply, ev.Status)
	}
	switch ev.Kind {
	case LeakEvent, PutEvent:
		isLoopBody := fn.Literal && fn.At == 0 // of a loop over an iterator, which has no arguments to point at
		if !ev.Settled && !ev.Subject.Has(value.InHelper) && !isLoopBody {
			f.raiseText(&ev, c, fn)
		}
	case ReplyEvent:
		ev.Failing = ev.Failing || f.st.failing
		ev.Exempt = ev.Exempt || f.st.reply.Sent&SentBody != 0
		if !ev.Settled || !ev.StatusSettled {
			ev.At = here
		}
		if !ev.StatusSettled {
			ev.Write = here
		}
	case StatusEvent:
		ev.Sent |= f.st.reply.Sent
		if !ev.StatusSettled {
			ev.At, ev.Through = here, fn.Name
		}
	}
	f.record(ev)
}

// raiseText moves an event to the argument that supplied its text.
func (f *Frame) raiseText(ev *Event, c *call, fn *program.Function) {
	t := ev.Subject
	isText := func(x *value.Atom) bool {
		return x.Kind() == value.Taint && x.Origin() == t.Origin() && x.Conversion() == t.Conversion()
	}
	i := slices.IndexFunc(c.args, func(arg *value.Value) bool { return arg.Holds(value.HasTaint, isText) })
	if i < 0 {
		i = slices.IndexFunc(c.args, func(arg *value.Value) bool { return arg.HoldsOrigin(t.Origin()) })
	}
	if i < 0 {
		ev.Settled = true
		return
	}
	ev.Subject = f.restamp(t, c)
	ev.At, ev.Through = f.anchor(ev.Subject, c.ops[i]), fn.Name
	if f.in.Op == ir.Return {
		ev.At = f.suppliedAt(ev.Subject, c.ops[i]) // in a result that writes itself
	}
	if ev.Kind == PutEvent && ev.Subject != t {
		ev.Holder = f.dom.EachTaint(ev.Holder.Value(), true, func(x *value.Atom) *value.Value {
			if x == t {
				return ev.Subject.Value()
			}
			return x.Value()
		}).Atoms()[0]
	}
}

// sortEvents divides the events of a frame into those that its callers have a part in, and the rest.
func (f *Frame) sortEvents() (open, closed []Event) {
	if len(f.events) == 0 {
		return nil, nil
	}
	params := f.ctx.args[:f.fn.Params]
	given := func(m value.Contents, test func(*value.Atom) bool) bool {
		return slices.ContainsFunc(params, func(v *value.Value) bool { return v.Holds(m, test) })
	}
	distinct, opened := f.events[:0], 0
	var seen map[Event]bool
	if len(f.events) > fewEvents {
		seen = make(map[Event]bool, len(f.events))
	}
	for _, ev := range f.events {
		subject := ev.Subject
		fromCaller := func(x *value.Atom) bool {
			return x.Origin() == subject.Origin() && (x.Origin().IsValid() || x.Label() == subject.Label())
		}
		if ev.Kind == ReplyEvent && subject.Source() == value.FromCode {
			code := subject.CodeSent()
			ev.Settled = ev.Settled || !given(value.HasConstant, func(x *value.Atom) bool {
				return x.Kind() == code.Kind() && x.Lo() == code.Lo() && x.Text() == code.Text()
			})
		} else {
			ev.Settled = ev.Settled || ev.Kind == StatusEvent || !given(value.HasTaint|value.HasError, fromCaller) && !f.wasHanded(subject)
		}
		if !f.settleStatus(&ev, params) {
			continue
		}
		if ev.block = 0; seen[ev] || seen == nil && slices.Contains(distinct, ev) {
			continue
		}
		if distinct, opened = append(distinct, ev), opened+program.Order(ev.isOpen()); seen != nil {
			seen[ev] = true
		}
	}
	open, closed = slices.Grow(open, opened), slices.Grow(closed, len(distinct)-opened)
	for _, ev := range distinct {
		if ev.isOpen() {
			open = append(open, ev)
		} else {
			closed = append(closed, ev)
		}
	}
	return open, closed
}

// fewEvents is the number of events up to which a search among them is faster than a map.
const fewEvents = 24

// wasHanded reports whether a literal has captured the text t, which the function around it was given as text.
func (f *Frame) wasHanded(t *value.Atom) bool {
	return t.Kind() == value.Taint && t.Conversion().IsValid() && !t.Has(value.InHelper) && !f.fn.IsSiblingOf(t.Conversion().Func) &&
		slices.ContainsFunc(f.ctx.args[f.fn.Params:], func(v *value.Value) bool {
			return v.Holds(value.HasTaint, func(x *value.Atom) bool {
				return x.Kind() == value.Taint && x.Origin() == t.Origin() && x.Conversion() == t.Conversion()
			})
		})
}

// settleStatus notes whether the callers supply an event's status, and reports whether the event still matters.
func (f *Frame) settleStatus(ev *Event, params []*value.Value) bool {
	switch ev.Kind {
	case StatusEvent:
		ev.StatusSettled = ev.StatusSettled || !slices.Contains(params, ev.Subject.Value())
	case ReplyEvent:
		ev.StatusSettled = ev.StatusSettled || ev.Status == nil || !slices.Contains(params, ev.Status) && !ev.suppliesStatus(params)
		if isVague(ev.Status) && !ev.Subject.IsCodeTaint() {
			return false
		}
		// Text that more of the body follows is one item's result, and does not end the request.
		if ev.Subject.Source() != value.FromCode && !ev.Exempt {
			ev.Exempt = f.precedesBody(ev.block)
		}
	}
	return true
}

// precedesBody reports whether a block that writes a body can run after this one. The last pass must be over.
func (f *Frame) precedesBody(block int32) bool {
	if f.beforeBodies == nil {
		f.beforeBodies = f.fn.LeadingTo(f.bodies)
	}
	return f.beforeBodies[block]
}

func (ev *Event) isOpen() bool {
	unsetStatus := ev.Status == nil || ev.Status.Is(value.Unset)
	switch ev.Kind {
	case LeakEvent:
		return !ev.Settled || unsetStatus
	case ReplyEvent:
		return !ev.Settled || !ev.StatusSettled || unsetStatus
	case StatusEvent:
		return !ev.StatusSettled || NeededHeader(ev.Subject.Lo())&^ev.Sent != 0
	}
	return !ev.Settled
}

// NeededHeader returns the header that goes with a status.
func NeededHeader(status int64) Sent {
	switch status {
	case 429, 503:
		return SentRetryAfter
	case 405:
		return SentAllow
	}
	return 0
}

// AsksFor reports whether l is a test for the error a, by its type or as a sentinel.
func (l Lookup) AsksFor(a *value.Atom) bool {
	if l.Type != nil {
		return a.Type() != nil && l.Type.Matches(a.Type())
	}
	return a.Label() != "" && (l.Sentinel == a.Label() || l.Sentinel == program.PackageOf(a.Label())+AnySentinel)
}

// isVague reports whether a status has been set, and is not one constant.
func isVague(status *value.Value) bool {
	if status == nil || status.Is(value.Unset) {
		return false
	}
	return status.Single() == nil || !status.Single().IsExact()
}
