package later

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
)

// isGivenPanic reports whether c is a function that a framework's recovery calls with the value.
func (s *search) isGivenPanic(c *interp.Context) bool {
	return c.IsGivenPanic() && len(s.callersOf(c)) == 0
}

// cover adds to r the functions whose panics end in the context recovery. In middleware that is what any handler
// calls; elsewhere, what the function that defers it calls.
func (s *search) cover(r *interp.Reader, recovery *interp.Context) {
	guards := s.callersOf(recovery)
	work := slices.Clone(guards)
	if s.covered[r] == nil {
		r.Covers, s.covered[r] = map[*program.Function]bool{}, new(coverage)
	}
	covered := s.covered[r]
	if !covered.serving && (s.isGivenPanic(recovery) || slices.ContainsFunc(guards, s.isMiddleware)) {
		covered.serving = true
		for _, c := range s.contexts {
			if s.servesRequest(c.Func) {
				work = append(work, c)
			}
		}
	}

	for ; len(work) > 0; work = work[1:] {
		c := work[0]
		if covered.seen.Of(c) || recovers(c) && !slices.Contains(guards, c) {
			continue
		}
		covered.seen.Set(c, true)
		r.Covers[c.Func] = true
		for _, edge := range c.Callees {
			if !edge.Detached && !covered.seen.Of(edge.To) {
				work = append(work, edge.To)
			}
		}
	}
}

func (s *search) isMiddleware(c *interp.Context) bool {
	return s.handsOn(c.Func) && (c.Func.Serves || s.prog.NextOf(c.Func) != nil)
}

func (s *search) servesRequest(fn *program.Function) bool {
	return fn.Serves || s.prog.Wiring().Served[fn.Name] != nil
}

// recovers reports whether c stops the panics below it, by deferring a function that recovers.
func recovers(c *interp.Context) bool {
	return len(c.Func.Defers) > 0 && slices.ContainsFunc(c.Callees, func(edge interp.Edge) bool {
		return !edge.Detached && slices.ContainsFunc(edge.To.Recalled, interp.Slot.IsPanic)
	})
}

// coverage is how far cover has got for one reader.
type coverage struct {
	seen    interp.ByContext[bool]
	serving bool // it has begun at every context that serves a request
}
