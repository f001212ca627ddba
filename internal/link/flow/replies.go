package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
)

// findReplies gathers the responses whose status is a constant.
func (s *survey) findReplies() {
	seen := map[Reply]bool{}
	s.eachEvent(replyEvent, func(ev event, v visit, open bool) {
		status := cmp.Or(ev.status, s.unset).single()
		if status == nil || status.kind != unset && !status.isExact() || status.kind == unset && !s.isEntry(v.fn) || open && !ev.statusSettled {
			return
		}
		r := Reply{Status: 200, Derived: status.has(derived), Exempt: ev.exempt, Pair: ev.at.pos(), Write: ev.write.pos()}
		if status.kind == integer {
			r.Status = int(status.lo)
		}
		switch t := ev.subject; {
		case t.cause == sentCode:
			r.Code = codeOf(t.inner.atoms[0], t.label)
		case t.cause == parameter && s.callersInSight(t.origin.fn):
			return
		case ev.failing || t.cause == parameter || t.cause == panicked:
			r.Failure = true
		default:
			return
		}
		if !seen[r] {
			seen[r] = true
			s.result.Replies = append(s.result.Replies, r)
		}
	})
	s.builtAnswers(func(_ *framework.Framework, at site, status, _ *value) {
		if a := status.single(); a != nil && a.isExact() {
			s.result.Replies = append(s.result.Replies, Reply{Status: int(a.lo), Failure: true, Pair: at.pos(), Write: at.pos()})
		}
	})
	s.findRefusals()
}

var headerNames = map[sent]string{sentRetryAfter: "Retry-After", sentAllow: "Allow"}

func (s *survey) findRefusals() {
	answers := map[*function]bool{}
	names := map[string]bool{}
	for _, key := range s.responding {
		answers[key.fn], names[key.fn.Name] = true, true
	}
	for _, v := range s.visits {
		if slices.ContainsFunc(v.closed, func(ev event) bool { return ev.kind == lookupEvent }) {
			answers[v.fn] = true
		}
	}
	seen := map[Refusal]bool{}
	s.eachEvent(statusEvent, func(ev event, v visit, open bool) {
		r := Refusal{At: ev.at.pos(), Status: int(ev.subject.lo)}
		// A helper's callers may set the header.
		if open && (s.isEntry(v.fn) || !s.hasCallers(v.fn)) {
			r.Missing = headerNames[neededHeader(ev.subject.lo)&^ev.sent]
		}
		if fn := ev.at.fn; s.isEntry(fn) && !answers[fn] && !names[ev.through] && !ev.subject.has(derived) {
			r.Handler = s.name(fn)
		}
		if !seen[r] && (r.Missing != "" || r.Handler != "") {
			seen[r] = true
			s.result.Refusals = append(s.result.Refusals, r)
		}
	})
}
