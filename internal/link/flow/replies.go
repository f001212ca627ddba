package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
)

// findReplies gathers the responses whose status is a constant.
func (s *survey) findReplies() (replies []Reply) {
	seen := map[Reply]bool{}
	s.eachEvent(interp.ReplyEvent, func(ev interp.Event, v visit, open bool) {
		status := cmp.Or(ev.Status, s.dom.Unset).Single()
		if !s.isFinalStatus(status, v.Func) || open && !ev.StatusSettled {
			return
		}
		r := Reply{Status: 200, Derived: status.Has(value.Derived), Exempt: ev.Exempt, Pair: ev.At.Pos(), Write: ev.Write.Pos()}
		if status.Kind() == value.Integer {
			r.Status = int(status.Lo())
		}
		switch t := ev.Subject; {
		case t.Source() == value.FromCode:
			r.Code = codeOf(t.CodeSent(), t.Label())
		case t.Source() == value.FromParameter && s.callersInSight(t.Origin().Func):
			return
		case ev.Failing || t.Source() == value.FromParameter || t.Source() == value.FromPanic:
			r.Failure = true
		default:
			return
		}
		if !seen[r] {
			seen[r] = true
			replies = append(replies, r)
		}
	})
	s.eachHookAnswer(func(_ *framework.Framework, at program.Site, status, _ *value.Value) {
		if a := status.Single(); a != nil && a.IsExact() {
			replies = append(replies, Reply{Status: int(a.Lo()), Failure: true, Pair: at.Pos(), Write: at.Pos()})
		}
	})
	return replies
}

var headerNames = map[interp.Sent]string{interp.SentRetryAfter: "Retry-After", interp.SentAllow: "Allow"}

func (s *survey) findRefusals() (refusals []Refusal) {
	answers := map[*program.Function]bool{}
	names := map[string]bool{}
	for _, key := range s.responders.all {
		answers[key.Func], names[key.Func.Name] = true, true
	}
	for _, v := range s.telling {
		if slices.ContainsFunc(v.Closed, func(ev interp.Event) bool { return ev.Kind == interp.LookupEvent }) {
			answers[v.Func] = true
		}
	}
	seen := map[Refusal]bool{}
	s.eachEvent(interp.StatusEvent, func(ev interp.Event, v visit, open bool) {
		r := Refusal{At: ev.At.Pos(), Status: int(ev.Subject.Lo())}
		// A helper's callers may set the header.
		if open && (s.isEntry(v.Func) || !s.hasCallers(v.Func)) {
			r.Missing = headerNames[interp.NeededHeader(ev.Subject.Lo())&^ev.Sent]
		}
		if fn := ev.At.Func; s.isEntry(fn) && !answers[fn] && !names[ev.Through] && !ev.Subject.Has(value.Derived) {
			r.Handler = s.prog.ShortName(fn)
		}
		if !seen[r] && (r.Missing != "" || r.Handler != "") {
			seen[r] = true
			refusals = append(refusals, r)
		}
	})
	return refusals
}

// isFinalStatus reports whether the client gets one known status: a constant, or none by the end of the handler fn.
func (s *survey) isFinalStatus(status *value.Atom, fn *program.Function) bool {
	if status != nil && status.Kind() == value.Unset {
		return s.isEntry(fn)
	}
	return status != nil && status.IsExact()
}
