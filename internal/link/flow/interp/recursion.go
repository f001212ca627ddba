package interp

import (
	"cmp"
	"math"
	"slices"
	"sync"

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
	// mostRunsInTangle takes the place of mostRuns in a tangle.
	mostRunsInTangle = 2
	// tangle is the number of waiting calls from which a recursion is one.
	tangle = 1000
)

// A recursion is a set of functions that have been seen to lead to one another.
type recursion struct {
	partOf *recursion // set once it has turned out to be part of another
	waits  int        // how many of its calls have used an outcome that may yet grow
	// isTangle is set for good where dozens of functions all call one another, as the implementations of a much used
	// interface do. Each further run of one then costs as many calls, so the bounds are tighter.
	isTangle bool
}

// recursionOf returns the recursion that fn has been seen in, or nil.
func (e *Interpreter) recursionOf(fn *program.Function) *recursion {
	known := &e.runs[fn.ID]
	for known.recursion != nil && known.recursion.partOf != nil {
		known.recursion = known.recursion.partOf
	}
	return known.recursion
}

// noteWait counts a call that waits, which shows that its two functions are in one recursion.
func (e *Interpreter) noteWait(caller, callee *program.Function) {
	r := cmp.Or(e.recursionOf(callee), e.recursionOf(caller), new(recursion))
	if other := e.recursionOf(caller); other != nil && other != r {
		r.waits, r.isTangle = r.waits+other.waits, r.isTangle || other.isTangle
		other.partOf = r
	}
	e.runs[caller.ID].recursion, e.runs[callee.ID].recursion = r, r
	r.waits++
	r.isTangle = r.isTangle || r.waits >= tangle
}

// usualRuns returns how often a context of fn runs for any change at all.
func (e *Interpreter) usualRuns(fn *program.Function) int {
	if r := e.recursionOf(fn); r != nil && r.isTangle {
		return mostRunsInTangle
	}
	return mostRuns
}

// solve runs a context for the first time, and settles the recursion that begins with it, if any.
func (e *Interpreter) solve(c *Context) {
	oldest, queue, earlier := e.oldest, e.queue, len(e.unsettled)
	e.started++
	c.order, e.oldest, e.queue = e.started, math.MaxInt, nil
	e.run(c)
	for e.oldest >= c.order && len(e.queue) > 0 {
		next := e.queue[0]
		e.queue = e.queue[1:]
		e.rerun(next)
	}
	if e.oldest >= c.order {
		e.release(earlier)
	} else {
		oldest = min(oldest, e.oldest)
	}
	e.oldest, e.queue = oldest, append(queue, e.queue...)
}

// waiting says that a context has used an outcome which may yet grow.
type waiting struct{ caller, callee *Context }

// await notes that the outcome of c, which caller is about to use, may yet grow. caller may be nil.
func (e *Interpreter) await(c, caller *Context) {
	e.provisional++
	e.oldest = min(e.oldest, c.order)
	if caller == nil {
		return
	}
	if wait := (waiting{caller, c}); !e.waits[wait] {
		e.waits[wait] = true
		c.callers = append(c.callers, caller)
		e.noteWait(caller.Func, c.Func)
	}
	e.unsettle(c)
	e.unsettle(caller)
}

func (e *Interpreter) unsettle(c *Context) {
	if !c.unsettled {
		c.unsettled = true
		e.runs[c.Func.ID].unsettled++
		e.runs[c.Func.ID].recursive++
		e.unsettled = append(e.unsettled, c)
	}
}

// release takes the waiting contexts, from an index on, as settled.
func (e *Interpreter) release(from int) {
	for _, c := range e.unsettled[from:] {
		for _, caller := range c.callers {
			delete(e.waits, waiting{caller, c})
			e.recursionOf(c.Func).waits--
		}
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
	gains := sync.OnceValue(func() bool { return c.Out().gainsOn(before) })
	for _, caller := range c.callers {
		if !caller.queued && caller.runs > 0 {
			caller.queued, caller.behind = true, false
			e.queue = append(e.queue, caller)
		}
		// Only for a caller that has had its usual runs is it worth asking what it misses.
		caller.behind = caller.behind || caller.runs < e.usualRuns(caller.Func) || gains()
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
	e.charge(c.Func, end.steps)
	if end.stopped {
		e.giveUp(c.Func)
	}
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
	if e.isOverBudget(c.Func) {
		e.giveUp(c.Func)
	} else if c.runs < e.usualRuns(c.Func) || c.behind && c.runs < mostGainingRuns {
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
