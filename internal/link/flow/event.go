package flow

import (
	"slices"
)

// An event is something that happens to the response or to an error. It rises from callee to caller for as long as
// the caller supplies a part of it, so that it ends where the fix belongs.
type event struct {
	kind    eventKind
	subject *atom
	at      site   // where it stands so far
	write   site   // where it happened; for a reply, where the status was supplied
	through string // the function that the code at "at" calls
	status  *value // nil, or an unset atom, where no function so far has set one
	holder  *atom  // the coded error of a put
	lookup  lookup
	sent    sent
	block   int32

	settled       bool // no caller supplies the subject
	statusSettled bool
	failing       bool // it happens because an error is not nil
	exempt        bool
	coded         bool
}

type eventKind uint8

const (
	leakEvent   eventKind = iota // the text subject reaches the response
	putEvent                     // the text subject is put in a coded error
	replyEvent                   // a body holds the code or error text subject
	statusEvent                  // the error status subject is set
	lookupEvent                  // the stand-in subject is tested
)

// A lookup is one question that code asks of an error.
type lookup struct {
	typ      *assertable
	sentinel string
	through  flags // the kinds of wrapping that it sees through
}

func (f *frame) record(ev event) {
	if !f.st.debug {
		ev.block = f.block
		f.events = append(f.events, ev)
	}
}

// noteLookup records a test of an error that stands in for others, which shows how those are looked up.
func (f *frame) noteLookup(a *atom, typ *assertable, sentinel string, unwraps bool) {
	if a.kind != failure || !a.cause.standsIn() || a.has(anyWrap) && !unwraps {
		return
	}
	l := lookup{typ: typ, sentinel: sentinel}
	switch {
	case unwraps || a.has(viaUnwrap):
		l.through = anyWrap
	case a.has(viaCause):
		l.through = causeWrapped
	}
	t := a.traits
	t.flags, t.typ, t.inner = 0, nil, nil
	f.record(event{kind: lookupEvent, subject: f.atom(t), lookup: l})
}

// raise brings an open event of the callee fn into this frame.
func (f *frame) raise(ev event, c *call, fn *function) {
	here := f.site(c.in.At)
	if ev.kind != putEvent && ev.kind != lookupEvent && ev.kind != statusEvent {
		ev.status = f.after(f.st.reply.status, ev.status)
	}
	switch ev.kind {
	case leakEvent, putEvent:
		if !ev.settled && !ev.subject.has(pinned) {
			f.raiseText(&ev, c, fn)
		}
	case replyEvent:
		ev.failing = ev.failing || f.st.failing
		ev.exempt = ev.exempt || f.st.reply.sent&sentBody != 0
		if !ev.settled || !ev.statusSettled {
			ev.at = here
		}
		if !ev.statusSettled {
			ev.write = here
		}
	case statusEvent:
		ev.sent |= f.st.reply.sent
		if !ev.statusSettled {
			ev.at, ev.through = here, fn.Name
		}
	}
	f.record(ev)
}

// raiseText moves an event to the argument that supplied its text.
func (f *frame) raiseText(ev *event, c *call, fn *function) {
	t := ev.subject
	isText := func(x *atom) bool { return x.kind == text && x.origin == t.origin && x.conv == t.conv }
	i := slices.IndexFunc(c.args, func(arg *value) bool { return arg.holds(hasText, isText) })
	if i < 0 {
		i = slices.IndexFunc(c.args, func(arg *value) bool { return arg.holdsOrigin(t.origin) })
	}
	if i < 0 {
		ev.settled = true
		return
	}
	ev.subject = f.restamp(t, c)
	ev.at, ev.through = f.anchor(ev.subject, c.ops[i]), fn.Name
	if ev.kind == putEvent && ev.subject != t {
		ev.holder = f.eachText(ev.holder.alone, true, func(x *atom) *value {
			if x == t {
				return ev.subject.alone
			}
			return x.alone
		}).atoms[0]
	}
}

// sortEvents divides the events of a frame into those that its callers have a part in, and the rest.
func (f *frame) sortEvents() (open, closed []event) {
	if len(f.events) == 0 {
		return nil, nil
	}
	params := f.ctx.args[:f.fn.Params]
	given := func(m marks, test func(*atom) bool) bool {
		return slices.ContainsFunc(params, func(v *value) bool { return v.holds(m, test) })
	}
	seen := make(map[event]bool, len(f.events))
	for _, ev := range f.events {
		subject := ev.subject
		fromCaller := func(x *atom) bool {
			return x.origin == subject.origin && x.label == subject.label || x.origin.valid() && x.origin == subject.origin
		}
		if ev.kind == replyEvent && subject.cause == sentCode {
			code := subject.inner.atoms[0]
			ev.settled = ev.settled || !given(hasConstant, func(x *atom) bool { return x.kind == code.kind && x.lo == code.lo && x.str == code.str })
		} else {
			ev.settled = ev.settled || ev.kind == statusEvent || !given(hasText|hasError, fromCaller) && !f.wasHanded(subject)
		}
		if !f.settleStatus(&ev, params) {
			continue
		}
		if ev.block = 0; seen[ev] {
			continue
		}
		seen[ev] = true
		if ev.isOpen() {
			open = append(open, ev)
		} else {
			closed = append(closed, ev)
		}
	}
	return open, closed
}

// wasHanded reports whether a literal has captured the text t, which the function around it was given as text.
func (f *frame) wasHanded(t *atom) bool {
	return t.kind == text && t.conv.valid() && !t.has(pinned) && !f.fn.isSiblingOf(t.conv.fn) &&
		slices.ContainsFunc(f.ctx.args[f.fn.Params:], func(v *value) bool {
			return v.holds(hasText, func(x *atom) bool { return x.kind == text && x.origin == t.origin && x.conv == t.conv })
		})
}

// settleStatus notes whether the callers supply an event's status, and reports whether the event still matters.
func (f *frame) settleStatus(ev *event, params []*value) bool {
	switch ev.kind {
	case statusEvent:
		ev.statusSettled = ev.statusSettled || !slices.Contains(params, ev.subject.alone)
	case replyEvent:
		ev.statusSettled = ev.statusSettled || ev.status == nil || !slices.Contains(params, ev.status)
		if ev.status != nil && !ev.status.is(unset) && (ev.status.single() == nil || !ev.status.atoms[0].isExact()) && ev.subject.cause != codedText && ev.subject.cause != sentCode {
			return false
		}
		// Text that more of the body follows is one item's result, and does not end the request.
		if ev.subject.cause != sentCode && !ev.exempt {
			ev.exempt = slices.ContainsFunc(f.bodies, func(b int32) bool { return f.fn.leadsTo(ev.block, b) })
		}
	}
	return true
}

func (ev *event) isOpen() bool {
	unsetStatus := ev.status == nil || ev.status.is(unset)
	switch ev.kind {
	case leakEvent:
		return !ev.settled || unsetStatus
	case replyEvent:
		return !ev.settled || !ev.statusSettled || unsetStatus
	case statusEvent:
		return !ev.statusSettled || neededHeader(ev.subject.lo)&^ev.sent != 0
	}
	return !ev.settled
}

// neededHeader returns the header that goes with a status.
func neededHeader(status int64) sent {
	switch status {
	case 429, 503:
		return sentRetryAfter
	case 405:
		return sentAllow
	}
	return 0
}
