package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// An adapter that sends the text of its handler's error is like a helper that sends its parameter's: it is silent
// where all its handlers are in sight, and nothing unsafe gets from them, through their middleware, to that write.

// withoutMasked returns leaks without those of adapters that only safe errors get to.
func (s *survey) withoutMasked(leaks []ended) []ended {
	unsafe := map[program.Site]bool{}
	var unused map[*interp.Context]bool
	return slices.DeleteFunc(leaks, func(ev ended) bool {
		if ev.Subject.Source() != value.FromNext || unsafe[ev.Write] {
			return false
		}
		i := slices.IndexFunc(ev.in.Handed, func(a *value.Atom) bool { return a.Origin() == ev.Subject.Origin() })
		if i < 0 || ev.in.Handed[i].Handler().Framework != nil {
			return false
		}
		if ev.in.Handed[i].Handler().Func != nil {
			unsafe[ev.Write] = slices.ContainsFunc(eventsOf(s.interp.RunThrough(ev.in.Context)), func(real interp.Event) bool {
				return real.Kind == interp.LeakEvent && real.Write == ev.Write && !isOwnWording(real)
			})
			return !unsafe[ev.Write]
		}
		if unused == nil {
			unused = s.unusedLiterals()
		}
		return unused[ev.in.Context]
	})
}

// isOwnWording reports whether an event sends an error that the project worded itself, under a client's status.
func isOwnWording(ev interp.Event) bool {
	return ev.Subject.Source() == value.FromConstructor && ev.Status != nil &&
		!slices.ContainsFunc(ev.Status.Atoms(), func(a *value.Atom) bool { return a.Kind() != value.Integer || a.Hi() >= 500 })
}

// unusedLiterals returns the contexts of literals that only come of running the function around them on its own,
// although all its callers are in sight and give it something else.
func (s *survey) unusedLiterals() map[*interp.Context]bool {
	called := map[*interp.Context]bool{}
	for _, v := range s.visits {
		for _, edge := range v.Callees {
			called[edge.To] = called[edge.To] || !edge.Detached
		}
	}
	unused := map[*interp.Context]bool{}
	for _, v := range s.visits {
		for _, edge := range v.Callees {
			if soFar, seen := unused[edge.To]; edge.Detached && (soFar || !seen) {
				unused[edge.To] = !called[edge.To] && !called[v.Context] && !v.Func.Literal && s.callersInSight(v.Func)
			}
		}
	}
	return unused
}
