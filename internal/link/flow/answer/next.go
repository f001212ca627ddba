package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file says whether another handler runs once a function has returned. In Gin and Hertz one does, unless the chain
// has been stopped.

// endsChain reports whether no handler is known to come after fn, which is seen to be the last of a route.
func (s *Study) endsChain(fn *program.Function) bool {
	return s.places.Last[fn] && (s.places.Before[fn] == nil || isAdapter(fn))
}

// chainAfter returns the chain that goes on when c returns, or nil: c is installed before other handlers, or calls the next.
func (s *Study) chainAfter(c *course) *framework.Chain {
	switch {
	case len(c.Results) > 0 || s.endsChain(c.Function):
		return nil
	case s.places.Before[c.Function] != nil && !isAdapter(c.Function):
		return s.places.Before[c.Function]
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
	if !entry.Func.GoesOn && s.places.Before[entry.Func] == nil {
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
