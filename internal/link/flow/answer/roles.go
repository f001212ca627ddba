package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// roles says where functions are seen to be installed in a chain that goes on by itself.
type roles struct {
	before map[*program.Function]*framework.Chain // other handlers come after them
	last   map[*program.Function]bool
	// answersPanics is set where some function recovers from a panic and does something to the request.
	answersPanics bool
}

func findRoles(contexts []*interp.Context) roles {
	r := roles{before: map[*program.Function]*framework.Chain{}, last: map[*program.Function]bool{}}
	for _, ctx := range contexts {
		r.answersPanics = r.answersPanics || len(ctx.Course.Acts) > 0 && slices.ContainsFunc(ctx.Recalled, interp.Slot.IsPanic)
		for i := range ctx.Course.Acts {
			if a := &ctx.Course.Acts[i]; a.Link.Does == framework.Uses || a.Link.Does == framework.Routes {
				r.note(a)
			}
		}
	}
	return r
}

func (r roles) note(a *interp.Act) {
	for i, arg := range a.Args {
		// The order within a list is not known, so any of its handlers may be the last.
		isLast := a.Link.Does == framework.Routes && i == len(a.Args)-1
		for _, fn := range functionsIn(arg) {
			if isLast {
				r.last[fn] = true
			} else {
				r.before[fn] = a.Link.Chain
			}
		}
	}
}

// functionsIn returns the functions that v is, or is a list of.
func functionsIn(v *value.Value) (found []*program.Function) {
	for _, a := range v.Atoms() {
		if a.Kind() == value.Closure && a.Callee().Func != nil {
			found = append(found, a.Callee().Func)
		}
		for _, e := range a.Fields().All() {
			if a.Kind() == value.Object && (e.Field.Elem || e.Field.Keyed) {
				found = append(found, functionsIn(e.Value)...)
			}
		}
	}
	return found
}

// endsChain reports whether no handler is known to come after fn, which is seen to be the last of a route.
func (r roles) endsChain(fn *program.Function) bool {
	return r.last[fn] && (r.before[fn] == nil || isAdapter(fn))
}

// chainAfter returns the chain that goes on when c returns, or nil: c is installed before other handlers, or calls the next.
func (s *Study) chainAfter(c *course) *framework.Chain {
	switch {
	case len(c.Results) > 0 || s.roles.endsChain(c.Function):
		return nil
	case s.roles.before[c.Function] != nil && !isAdapter(c.Function):
		return s.roles.before[c.Function]
	}
	return s.chainCalledBy(c, 2)
}

// chainCalledBy returns the chain, of those that go on by themselves, whose next handler c calls within depth calls.
func (s *Study) chainCalledBy(c *course, depth int) *framework.Chain {
	for _, a := range c.acts {
		if a.Link.Does == framework.RunsNext && a.Link.Chain.Stop != "" {
			return a.Link.Chain
		}
		if a.Kind == interp.Calls && depth > 0 {
			if chain := s.chainCalledBy(s.courseOf(a.To), depth-1); chain != nil {
				return chain
			}
		}
	}
	return nil
}

// isAdapter reports whether fn has captured a handler. One such literal stands for middleware and last handlers alike.
func isAdapter(fn *program.Function) bool {
	for i := fn.Params; i < fn.Params+fn.Captured; i++ {
		if t := fn.TypeOf(i); t.Kind == ir.Function && (t.Traits&ir.Serves != 0 || t.Sig == 0) {
			return true
		}
	}
	return false
}

// EndsRequest reports whether no other handler answers once an entry has made the call at a site: it is no middleware,
// or the chain is stopped beside that call.
func (s *Study) EndsRequest(entry *interp.Context, at program.Site) bool {
	if !entry.Func.GoesOn && s.roles.before[entry.Func] == nil {
		return true
	}
	stopped := false
	s.eachCourse(func(c *course) {
		for _, a := range c.acts {
			if c.Function == at.Func && a.Link.Does == framework.Stops {
				stopped = stopped || slices.ContainsFunc(c.Blocks[c.points[a.In].block].Instrs, func(in ir.Instr) bool { return in.At == at.Span })
			}
		}
	})
	return stopped
}
