package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/support/digest"
)

// This file runs what handlers return down their chains. A text that a framework, a dependency or generated code sends
// stands at the return, as nothing can be mended there. A stage of the project's answers for what it sends itself.

// sent is what comes of that.
type sent struct {
	texts []ended
	// isUnsafe says of each write in an adapter of the project's whether any of its handlers gives it an unsafe text.
	isUnsafe map[program.Site]bool
	// isSilent holds the errors of which a chain has sent nothing. It sends nothing of their like either.
	isSilent map[sentLike]bool
}

type sentLike struct {
	on       *chain
	likeness digest.Sum
}

func (s *survey) sendReturned() sent {
	all := sent{isUnsafe: map[program.Site]bool{}, isSilent: map[sentLike]bool{}}
	for _, x := range s.exits {
		if x.returned == nil {
			continue
		}
		for _, ch := range x.chains {
			if x.returned.From.IsValid() {
				s.sendResult(&all, x, ch)
			}
			maySend := s.maySend(&all, ch)
			for _, a := range x.err.Atoms() {
				// A stage that sends nothing of just any error may still read the text in one of the project's.
				holdsText := a.Kind() == value.Object && !a.IsCoded() && a.Contents()&value.HasTaint != 0
				if a.IsError() && (maySend || holdsText) {
					s.sendError(&all, x, ch, a)
				}
			}
		}
	}
	return all
}

// maySend reports whether running an error down a chain can show anything new.
func (s *survey) maySend(all *sent, ch *chain) (maySend bool) {
	for _, c := range s.policyOf(ch).stages {
		if c.Stage.Role == respond.Default {
			maySend = true
		}
		for _, ev := range c.Events {
			switch {
			case ev.Kind != interp.LeakEvent || c.Stage.Func == nil:
			case !c.Stage.Func.IsHandWritten():
				maySend = true
			case c.Adapts && !all.isUnsafe[ev.Write]:
				maySend, all.isUnsafe[ev.Write] = true, false
			}
		}
	}
	return maySend
}

// sendError adds what a chain sends of the error a, which leaves at x.
func (s *survey) sendError(all *sent, x *exit, ch *chain, a *value.Atom) {
	like := sentLike{s.actingPartOf(ch), a.Likeness()}
	if all.isSilent[like] {
		return
	}
	all.isSilent[like] = true
	for _, step := range s.run(ch, a.Value()).Steps {
		for _, ev := range step.Events {
			all.isSilent[like] = all.isSilent[like] && (ev.Kind != interp.LeakEvent || !stillHolds(step.From, a))
			switch fn := step.Stage.Func; {
			case isSentAsMarked(ev, step.Stage):
				ev.Subject, ev.Holder = s.dom.TakenOut(ev.Subject), nil
				ev.At, ev.Write, ev.Through = ev.Subject.Conversion(), x.at, s.policyOf(ch).name()
				all.texts, all.isSilent[like] = append(all.texts, ended{Event: ev, route: Written}), false
			case ev.Kind != interp.LeakEvent:
			case fn.IsHandWritten():
				all.isUnsafe[ev.Write] = all.isUnsafe[ev.Write] || !isOwnWording(ev) && !ev.Subject.Source().IsSymbolic()
			case !stillHolds(step.From, a):
			case fn == nil:
				all.texts = append(all.texts, s.sentByFramework(x, ch, ev))
			case s.mayAnswerThrough(x.handler.fn) && !a.Source().IsSymbolic() && !a.IsFrom(value.FromWrite, value.FromUnknown):
				if text, ok := s.sentByLibrary(x, fn, a, ev); ok {
					all.texts = append(all.texts, text)
				}
			}
		}
	}
}

// isSentAsMarked reports whether a stage sends a text because its error says that it is for clients. The fault is then
// where the text was put in that error.
func isSentAsMarked(ev interp.Event, stage *respond.Stage) bool {
	isSent := ev.Kind == interp.LeakEvent || ev.Kind == interp.PutEvent && stage.Role == respond.Default
	return isSent && ev.Subject.Has(value.Marked) && ev.Subject.Conversion().Func.IsHandWritten()
}

// stillHolds reports whether what a stage gets is the handler's error a. One that a stage of the project's has made in
// its place, or has handed to a framework, is that stage's to answer for.
func stillHolds(from *interp.Path, a *value.Atom) bool {
	err := cmp.Or(from.Handed, from.Err, from.Attached)
	if err == nil || from.Handover.At.Func.IsHandWritten() {
		return false
	}
	return slices.ContainsFunc(err.Atoms(), func(x *value.Atom) bool {
		isSame := x.Origin() == a.Origin() && x.Label() == a.Label()
		return isSame || x.Origin().IsValid() && !x.Origin().Func.IsHandWritten() && x.Value().HoldsOrigin(a.Origin())
	})
}

// isOwnWording reports whether an event sends an error that the project worded itself, under a client's status.
func isOwnWording(ev interp.Event) bool {
	return ev.Subject.Source() == value.FromConstructor && ev.Status != nil &&
		!slices.ContainsFunc(ev.Status.Atoms(), func(a *value.Atom) bool { return a.Kind() != value.Integer || a.Hi() >= 500 })
}

// sentByFramework lays a text that a framework's own handling sends at an exit.
func (s *survey) sentByFramework(x *exit, ch *chain, ev interp.Event) ended {
	if ev.Holder != nil {
		ev.Status, ev.Holder = s.statusOfError(ev.Holder, s.dom.Top), nil
	}
	ev.Subject = s.dom.Flagged(s.dom.Converted(ev.Subject, x.at, value.Indirect), ev.Subject.Flags()&value.Enclosed, value.InHelper)
	ev.At, ev.Write, ev.Coded = x.at, x.at, true
	mayBeCoded := func(a *value.Atom) bool { return a.IsError() && (mayHaveCode(a) || s.knows(ch, a) || s.isFound(ch, a)) }
	return ended{Event: ev, route: Returned, mixed: slices.ContainsFunc(x.err.Atoms(), mayBeCoded) || x.err.Is(value.Zero) || !x.spelt}
}

func (s *survey) isFound(ch *chain, a *value.Atom) bool {
	l := s.policyOf(ch).lookups
	if l == nil {
		return false
	}
	_, found := l.finds(a)
	return found
}

// mayHaveCode reports whether an error has a code or a status, or is not known to lack one.
func mayHaveCode(a *value.Atom) bool {
	return a.IsCoded() || a.IsFrom(value.FromRPC, value.FromUnknown, value.FromContext) || a.Source().IsSymbolic()
}

// sentByLibrary lays a text that the stage fn, of a dependency or a generator, sends of the error a at an exit.
func (s *survey) sentByLibrary(x *exit, fn *program.Function, a *value.Atom, ev interp.Event) (ended, bool) {
	t := ev.Subject
	if !a.Value().HoldsOrigin(t.Origin()) {
		return ended{}, false
	}
	wasPut := t.PutIn() != nil && a.Value().Holds(value.HasTaint, func(x *value.Atom) bool { return x.PutIn() != nil && x.Origin() == t.Origin() })
	if !wasPut && t.Conversion().Func.IsHandWritten() && t.Has(value.InHelper) {
		return ended{}, false // the project's own error handler does it, and is reported
	}
	if !wasPut {
		ev.Subject = s.dom.Flagged(s.dom.Converted(s.dom.TakenOut(t), x.at, value.Indirect), 0, value.InHelper)
	}
	ev.At, ev.Write, ev.Through, ev.Coded = x.at, x.at, s.prog.Shorten(declaredName(fn)), true
	return ended{Event: ev, route: Returned, mixed: len(x.err.Atoms()) > 1 || !x.spelt}, true
}

// sendResult adds what is sent of the response that a handler returns beside its error.
func (s *survey) sendResult(all *sent, x *exit, ch *chain) {
	served, r := s.policyOf(ch).returnsTo, x.returned
	if served == nil && s.replying[x.handler.fn] {
		return
	}
	for _, t := range s.runner.Encoded(served, *r).Atoms() {
		if t.IsCodeTaint() {
			continue
		}
		ev := interp.Event{Kind: interp.LeakEvent, Subject: t, At: r.From, Write: r.From, Status: s.dom.Number(200)}
		if t.Conversion().Within(r.From) {
			ev.At = t.Conversion()
		}
		if served != nil {
			ev.Through = served.Name
		}
		all.texts = append(all.texts, ended{Event: ev, route: Written})
	}
}

// reachesClient reports whether a text that the project's own code sends, or hands to a framework, gets to the client on
// some route. An adapter that sends its handler's error is like a helper that sends its parameter: it is silent where its
// handlers are known, and nothing unsafe gets from them, through their middleware, to that write.
func (s *survey) reachesClient(ev ended, returned sent) bool {
	if ev.HandedTo != nil && !s.isLeftToFramework(ev.in.Func, ev.HandedTo) {
		return false
	}
	if ev.Subject.Source() != value.FromNext {
		return true
	}
	nexts := nextErrorsIn(ev.in.Context)
	i := slices.IndexFunc(nexts, func(a *value.Atom) bool { return a.Origin() == ev.Subject.Origin() })
	switch {
	case i < 0 || nexts[i].Handler().Framework != nil:
		return true
	case nexts[i].Handler().Func == nil:
		return !s.unusedLiterals()[ev.in.Context]
	}
	isUnsafe, isKnown := returned.isUnsafe[ev.Write]
	return isUnsafe || !isKnown
}

// findUnusedLiterals returns the contexts of literals that only come of running the function around them on its own,
// although all its callers are in sight and give it something else.
func (s *survey) findUnusedLiterals() map[*interp.Context]bool {
	var called interp.ByContext[bool]
	for _, v := range s.visits {
		for _, edge := range v.Callees {
			if !edge.Detached {
				called.Set(edge.To, true)
			}
		}
	}
	unused := map[*interp.Context]bool{}
	for _, v := range s.visits {
		for _, edge := range v.Callees {
			if !edge.Detached {
				continue
			}
			if soFar, seen := unused[edge.To]; soFar || !seen {
				unused[edge.To] = !called.Of(edge.To) && !called.Of(v.Context) && !v.Func.Literal && s.callersInSight(v.Func)
			}
		}
	}
	return unused
}
