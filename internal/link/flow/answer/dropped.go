package answer

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A Drop is a server error that is given for an error which is only tested.
type Drop struct {
	Answer
	Arises program.Site // the call that fails
	Maker  string       // what is called there, if that is known
}

// mostHandings bounds the calls through which an error is followed to see whether it is used.
const mostHandings = 4

// Drops returns the answers, and the returns of coded errors, that have a 5xx status and keep nothing of the error that
// leads to them. statusOf gives the status of a coded error.
func (s *Study) Drops(statusOf func(*value.Atom) *value.Value) (found []Drop) {
	statusOfAll := func(err *value.Value) (status int, isServers bool) {
		for _, a := range err.Atoms() {
			if !a.IsCoded() || !isWithin(statusOf(a), 500, 599) {
				return 0, false
			}
			status = exactly(statusOf(a))
		}
		return status, len(err.Atoms()) > 0
	}
	for _, ctx := range s.contexts {
		if !ctx.Func.Pkg.Own || len(ctx.Course.Acts)+len(ctx.Returned()) == 0 {
			continue
		}
		c := s.courseOf(ctx)
		judge := func(in *ir.Instr, given Answer) {
			if call := s.droppedBefore(c, in); call != nil {
				found = append(found, Drop{given, c.site(call), s.labelOf(c, call)})
			}
		}
		for _, a := range c.acts {
			status, isServers := s.serverStatusOf(a)
			for _, arg := range a.Args {
				if !isServers && a.Kind != interp.Chains {
					status, isServers = statusOfAll(arg)
				}
			}
			if isServers {
				judge(a.In, Answer{At: c.site(a.In), Through: s.nameOf(a), Status: status})
			}
		}
		for _, r := range ctx.Returned() {
			if status, isServers := statusOfAll(r.Err); isServers && c.returnAt(r.At) != nil {
				judge(c.returnAt(r.At), Answer{At: r.At, Status: status})
			}
		}
	}
	return found
}

// serverStatusOf reports whether an act is sure to answer with a 5xx status.
func (s *Study) serverStatusOf(a *interp.Act) (int, bool) {
	status := a.Status
	if a.Kind == interp.Calls && s.surelyAnswers(a) {
		status = a.To.Out().Reply.Status()
	}
	return exactly(status), isWithin(status, 500, 599)
}

// returnAt returns the return statement whose error is spelt at a site, or nil.
func (g *graph) returnAt(at program.Site) (ret *ir.Instr) {
	g.each(func(in *ir.Instr) {
		if in.Op == ir.Return && len(in.Args) > 0 && at == (program.Site{Func: g.Function, Span: cmp.Or(in.Args[len(in.Args)-1].At, in.At)}) {
			ret = in
		}
	})
	return ret
}

func (s *Study) labelOf(c *course, call *ir.Instr) string {
	if call.Op != ir.Call {
		return ""
	}
	return s.prog.Callee(c.Pkg, call.Index).Label
}

// droppedBefore returns the call whose failure leads to the instruction in, if nothing is done with its error.
func (s *Study) droppedBefore(c *course, in *ir.Instr) *ir.Instr {
	at := c.points[in]
	for _, by := range c.guards(at.block) {
		err := c.failure(by)
		if err < 0 {
			if s.identifies(c.graph, by) {
				return nil // the code knows which error it has, so the answer says it all
			}
			continue
		}
		calls := c.makers(err)
		isOnPath := func(p point, _ *ir.Instr) bool { return p == at || c.precedes(p, at) || c.precedes(at, p) }
		isDropped := func(call *ir.Instr) bool {
			last := call.Dst + int32(call.N) - 1
			return isCall(call) && c.has(last, ir.Error) && !s.isLoggedBelow(c.ctx, call, mostHandings) &&
				!s.isUsed(c.graph, last, mostHandings, isOnPath)
		}
		if len(calls) == 0 || !all(calls, isDropped) || s.followsFailedWrite(c, in) {
			return nil
		}
		return calls[0]
	}
	return nil
}

// identifies reports whether a guard shows an error to be a particular one.
func (s *Study) identifies(g *graph, by guard) bool {
	test := g.def(by.cond)
	if test == nil || by.holds == (test.Mode&ir.Negated != 0) {
		return false
	}
	if test.Op == ir.Compare {
		return g.has(test.Args[0].Reg, ir.Error) && g.has(test.Args[1].Reg, ir.Error)
	}
	return isCall(test) && g.isGiven(test, ir.Error)
}

// isUsed reports whether anything but a test is done with the error in a register, by an instruction that counts.
func (s *Study) isUsed(g *graph, err int32, depth int, counts func(point, *ir.Instr) bool) (used bool) {
	holders := g.holdersOf(err)
	g.each(func(in *ir.Instr) {
		i := slices.IndexFunc(in.Args, func(arg ir.Operand) bool { return slices.Contains(holders, arg.Reg) })
		switch {
		case used || i < 0:
		case in.Op == ir.Compare, in.Op == ir.Phi, in.Op == ir.Load, in.Op == ir.Assert:
		case in.Op == ir.Store && g.isA(in.Args[0].Reg, ir.Alloc), in.Op == ir.Store && i == 0:
		case in.Op == ir.Closure || in.Mode&ir.Deferred != 0:
			used = true // it may run at any time
		default:
			used = counts(g.points[in], in) && (in.Op != ir.Call || s.isUsedBy(g, in, i, depth))
		}
	})
	return used
}

// isUsedBy reports whether a call does more than test the error that is its argument i.
func (s *Study) isUsedBy(g *graph, call *ir.Instr, i, depth int) bool {
	callee := s.prog.Callee(g.Pkg, call.Index)
	switch fn := callee.Func; {
	case callee.Model.Row != nil:
		return callee.Model.Does != framework.Is
	case fn == nil:
		return call.N != 1 || g.TypeOf(call.Dst).Kind != ir.Bool
	case depth == 0 || fn.IsSilent() || int32(i) >= fn.Params-int32(program.Order(fn.Variadic)):
		return true
	}
	return s.isUsed(s.graphOf(callee.Func), int32(i), depth-1, func(point, *ir.Instr) bool { return true })
}

// holdersOf returns the registers that may hold the error in err: phis, assertions, and local variables with their loads.
func (g *graph) holdersOf(err int32) []int32 {
	holders := []int32{err}
	add := func(reg int32) {
		if !slices.Contains(holders, reg) {
			holders = append(holders, reg)
		}
	}
	for n := 0; n < len(holders); n++ {
		g.each(func(in *ir.Instr) {
			switch i := slices.IndexFunc(in.Args, func(arg ir.Operand) bool { return arg.Reg == holders[n] }); {
			case i < 0:
			case in.Op == ir.Phi, in.Op == ir.Assert, in.Op == ir.Load:
				add(in.Dst)
			case in.Op == ir.Store && i == 1 && g.isA(in.Args[0].Reg, ir.Alloc):
				add(in.Args[0].Reg)
			}
		})
	}
	return holders
}

// isLoggedBelow reports whether the function that a call runs, or one below it, may have logged the error that it returns.
func (s *Study) isLoggedBelow(ctx *interp.Context, call *ir.Instr, depth int) bool {
	from := program.Site{Func: ctx.Func, Span: call.At}
	return depth > 0 && slices.ContainsFunc(ctx.Callees, func(edge interp.Edge) bool {
		return edge.From == from && edge.To.Func.Pkg.Own && s.logsErrors(edge.To, depth)
	})
}

// logsErrors reports whether a context, or one within depth calls of it, may log an error that a call gives it.
func (s *Study) logsErrors(ctx *interp.Context, depth int) bool {
	key := logging{ctx.Func, depth}
	logged, known := s.logged[key]
	if !known {
		g := s.graphOf(ctx.Func)
		// Only a logger takes an error and gives nothing back, or a builder of its own.
		logs := func(_ point, in *ir.Instr) bool {
			return isCall(in) && (in.N == 0 || g.TypeOf(in.Dst).Kind != ir.Bool && !g.has(in.Dst, ir.Error))
		}
		g.each(func(in *ir.Instr) {
			if last := in.Dst + int32(in.N) - 1; !logged && isCall(in) && in.N > 0 && g.has(last, ir.Error) {
				logged = s.isUsed(g, last, mostHandings, logs) || s.isLoggedBelow(ctx, in, depth-1)
			}
		})
		s.logged[key] = logged
	}
	return logged
}

type logging struct {
	fn    *program.Function
	depth int
}
