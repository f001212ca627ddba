package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// A function often tests its arguments as a precaution. No client can bring about the error of such a test if the server
// supplies the argument, or if the caller has made the same test:
//
//	if userID == 0 || !role.IsValid() {
//		return ErrInvalid

// onlyReturnsBehind reports whether the error a is returned, and one of the branches that lead straight to each such return
// is a precaution.
func (c *course) onlyReturnsBehind(a *value.Atom, isPrecaution func(guard) bool) bool {
	var blocks []int32
	for _, r := range c.ctx.Returned() {
		c.each(func(in *ir.Instr) {
			if in.Op == ir.Return && isExitAt(in, r.At) && r.Err.HoldsError(a) {
				blocks = append(blocks, c.points[in].block)
			}
		})
	}
	return len(blocks) > 0 && all(blocks, func(block int32) bool { return slices.ContainsFunc(c.sidesInto(block), isPrecaution) })
}

// asksForOtherArgument reports whether a guard compares a parameter that is not in the set asked with its zero value.
func (g *graph) asksForOtherArgument(by guard, asked uint32) bool {
	test := g.def(by.cond)
	if test == nil || test.Op != ir.Compare || g.constant(test.Args[1].Reg).Kind != ir.Zero {
		return false
	}
	param := test.Args[0].Reg
	return g.FirstParam() <= param && param < g.Params && asked&(1<<param) == 0
}

// repeatsTest reports whether a guard of callee asks a predicate that has had the other answer before its caller's call.
func (s *Study) repeatsTest(callee *graph, by guard, caller *graph, call *ir.Instr) bool {
	predicate, holds := s.predicateOf(callee, by)
	return predicate != nil && slices.ContainsFunc(caller.guards(caller.points[call].block), func(earlier guard) bool {
		asked, held := s.predicateOf(caller, earlier)
		return asked == predicate && held != holds
	})
}

// predicateOf returns the function whose result a guard tests, with that result. It is nil if that is not read.
func (s *Study) predicateOf(g *graph, by guard) (predicate *program.Function, holds bool) {
	test, holds := g.def(by.cond), by.holds
	if test != nil && test.Op == ir.Not {
		test, holds = g.def(test.Args[0].Reg), !holds
	}
	if test == nil || test.Op != ir.Call {
		return nil, false
	}
	return s.prog.Callee(g.Pkg, test.Index).Func, holds
}
