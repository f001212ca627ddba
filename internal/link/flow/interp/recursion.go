package interp

import (
	"cmp"
	"math"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// A context that uses the outcome of one that is still running is unsettled, and runs again when that outcome grows.
// Contexts that wait for one another are a strongly connected component of the calls, found as Tarjan's algorithm finds
// it. Each component is settled as soon as its first context returns, so the callers above it run once, and the bounds
// count the contexts of one recursion, not those of all that a handler leads to.

const (
	// mostRuns bounds how often recursion makes a context run again, and mostGainingRuns how often for something that
	// may matter.
	mostRuns, mostGainingRuns = 12, 36
	// mostUnsettled bounds the contexts of one function that wait for the same recursion to settle. As many again may
	// have flattened arguments.
	mostUnsettled = 32
	// tangle is the number of waiting contexts from which a recursion gets a tighter bound, mostInTangle, on each.
	tangle, mostInTangle = 1000, 2
)

// bound returns a limit on the recursion at hand. Where thousands of contexts wait for one another, as when
// every reader and writer of the standard library is in sight, the usual one would take minutes.
func (e *Interpreter) bound(usual int) int {
	if len(e.unsettled) >= tangle {
		return mostInTangle
	}
	return usual
}

// widenArgs returns the arguments that fn is run with. Each round of a recursion can build new ones, mostly by nesting
// the old ones deeper, and those would start further rounds.
func (e *Interpreter) widenArgs(fn *program.Function, args []*value.Value, under setting) []*value.Value {
	waiting, most := int(e.runs[fn.ID].unsettled), e.bound(mostUnsettled)
	if waiting < most || e.findContext(fn, args, under) != nil {
		return args
	}
	e.provisional++
	if !slices.ContainsFunc(args, holdsEvidence) {
		return e.unknownArgs(fn)
	}
	flat := make([]*value.Value, len(args))
	for i, arg := range args {
		flat[i] = e.dom.Shallow(e.dom.Simplify(arg, value.Followed), 1)
	}
	if waiting < 2*most || e.findContext(fn, flat, under) != nil {
		return flat
	}
	e.limit(fn, "findings may be missing where recursion builds too many different values")
	return e.unknownArgs(fn)
}

// holdsEvidence reports whether a finding could be about a part of v. Functions are not, as each is also run on its own.
func holdsEvidence(v *value.Value) bool {
	return v.Contents()&(value.HasError|value.HasTaint|value.HasCode) != 0
}

// solve runs a context for the first time, and settles the recursion that begins with it, if any.
func (e *Interpreter) solve(c *Context) {
	oldest, queue, waiting := e.oldest, e.queue, len(e.unsettled)
	e.started++
	c.order, e.oldest, e.queue = e.started, math.MaxInt, nil
	e.run(c)
	for e.oldest >= c.order && len(e.queue) > 0 {
		next := e.queue[0]
		e.queue = e.queue[1:]
		e.rerun(next)
	}
	if e.oldest >= c.order {
		e.release(waiting)
	} else {
		oldest = min(oldest, e.oldest)
	}
	e.oldest, e.queue = oldest, append(queue, e.queue...)
}

// await notes that the outcome of c, which caller is about to use, may yet grow. caller may be nil.
func (e *Interpreter) await(c, caller *Context) {
	e.provisional++
	e.oldest = min(e.oldest, c.order)
	if caller == nil {
		return
	}
	if !slices.Contains(c.callers, caller) {
		c.callers = append(c.callers, caller)
	}
	e.unsettle(c)
	e.unsettle(caller)
}

func (e *Interpreter) unsettle(c *Context) {
	if !c.unsettled {
		c.unsettled = true
		e.runs[c.Func.ID].unsettled++
		e.unsettled = append(e.unsettled, c)
	}
}

// release takes the waiting contexts, from an index on, as settled.
func (e *Interpreter) release(from int) {
	for _, c := range e.unsettled[from:] {
		c.unsettled, c.queued, c.callers = false, false, nil
		e.runs[c.Func.ID].unsettled--
	}
	e.unsettled = e.unsettled[:from]
}

func (e *Interpreter) run(c *Context) {
	c.runs++
	c.running = true
	e.stack = append(e.stack, c)
	before := c.Out()
	e.conclude(c)
	e.stack = e.stack[:len(e.stack)-1]
	c.running = false
	if len(c.callers) == 0 || c.Out().equal(before) {
		return
	}
	for _, caller := range c.callers {
		if !caller.queued && caller.runs > 0 {
			caller.queued, caller.behind = true, false
			e.queue = append(e.queue, caller)
		}
		// Only for a caller that has had its usual runs is it worth asking what it misses.
		caller.behind = caller.behind || caller.runs < e.bound(mostRuns) || c.Out().gainsOn(before)
	}
}

// conclude gives c the result of one more run.
func (e *Interpreter) conclude(c *Context) {
	initialises, mark := program.Order(c.Func.Initialises()), e.dom.Mark()
	e.initialising += initialises
	var end ending
	if e.journal != nil {
		end = e.journal.conclude(c)
	} else {
		end = e.interpret(c, nil)
	}
	e.initialising -= initialises
	e.dom.Rewind(mark) // its callers are not to blame
	c.yield, c.Callees, c.Seen, c.Wrote, c.HasOpen = end.yield, end.callees, end.kept(), end.wrote, end.hasOpen
	c.print, c.unprintable = end.print, end.print == 0
	if end.loops {
		e.limit(c.Func, "findings may be missing where a loop did not settle")
	}
	if end.drops {
		e.limit(c.Func, tooManyErrors)
	}
}

// rerun runs a context that used an outcome which has grown since.
func (e *Interpreter) rerun(c *Context) {
	c.queued = false
	if c.runs < e.bound(mostRuns) || c.behind && c.runs < e.bound(mostGainingRuns) {
		e.run(c)
	} else if c.behind {
		e.limit(c.Func, "findings may be missing where a recursion did not settle")
	}
}

func (o *Outcome) equal(p *Outcome) bool {
	return o.behavesLike(p) && len(o.Open) == len(p.Open) && slices.Equal(o.Results, p.Results) && slices.Equal(o.changed, p.changed)
}

func (o *Outcome) behavesLike(p *Outcome) bool {
	return o.Returns == p.Returns && o.Reply == p.Reply && o.Wrote == p.Wrote
}

// gainsOn reports whether o could lead to a finding that the earlier outcome could not.
func (o *Outcome) gainsOn(earlier *Outcome) bool {
	gainsNothing := func(before, now *value.Value) bool { return !value.History{}.Gains(before, now) }
	return !o.behavesLike(earlier) || len(o.Open) > len(earlier.Open) ||
		!slices.EqualFunc(earlier.Results, o.Results, gainsNothing) || !slices.EqualFunc(earlier.changed, o.changed, gainsNothing)
}

// A headed register is one at the head of a loop.
type headed struct{ block, reg int32 }

// noteGain notes whether a late pass brings a register something that may matter.
func (f *Frame) noteGain(at headed, before, now *value.Value) {
	if f.histories == nil {
		f.histories = map[headed]value.History{}
	}
	if f.histories[at] == nil {
		f.histories[at] = value.History{}
	}
	f.gained = f.histories[at].Gains(before, now) || f.gained
}

// noteGains is the same for the state with which a block is about to be entered.
func (f *Frame) noteGains(block int32, now state) {
	earlier := &f.entry[block]
	for _, b := range now.vars {
		f.noteGain(headed{block, b.reg}, cmp.Or(earlier.get(b.reg), f.regs[b.reg], f.dom.Top), b.value)
	}
	now.vars = earlier.vars
	f.gained = f.gained || !now.equal(earlier)
}
