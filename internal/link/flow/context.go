package flow

import (
	"encoding/binary"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// A context is a function with given arguments. Each is run once, or again where recursion changes what it calls.
type context struct {
	fn   *function
	args []*value // the parameters, then the captured variables
	out  outcome
	seen

	running, unsettled, queued bool
	runs                       int
	passed                     int        // how many calls a stand-in among args has come through
	callers                    []*context // those that used out while it was unsettled
}

// outcome is what a caller learns from a context.
type outcome struct {
	returns bool
	results []*value
	changed []*value // the arguments that it changed, as they are afterwards; nil for the others
	// ifTrue and ifFalse narrow the arguments by the last result, where that is a bool.
	ifTrue, ifFalse []*value
	alternatives    []alternative
	reply           reply
	wrote           bool
	chains          bool    // it returns its receiver
	open            []event // the events that depend on the caller
}

// seen is what a context adds to the result if something reaches it.
type seen struct {
	closed   []event
	callees  []edge
	exits    []exit
	returned []returned
	assigned []assignment
	handed   []*atom // the stand-ins for the errors of the handlers that it calls
}

// An edge leads to a context that runs because of the source at from.
type edge struct {
	to   *context
	from site
	// detached is set where the callee runs later, as a handler or a callback, so that its events end with it.
	detached bool
}

const (
	// mostRuns bounds how often recursion makes a context run again.
	mostRuns = 12
	// mostWork bounds the instructions that all the contexts of one large function may hold.
	mostWork = 4_000_000
	// mostUnsettled bounds the contexts of one function that wait for the same recursion to settle.
	mostUnsettled = 32
	// tangle is the number of waiting contexts from which a recursion gets a tighter bound, mostInTangle, on both.
	tangle, mostInTangle = 1000, 2
	// mostPassed bounds the calls that a stand-in is followed down. The errors of real callers have no such bound.
	mostPassed = 32
)

// findContext returns the context of fn for args, or nil. It leaves the context's key in e.buffer.
func (e *engine) findContext(fn *function, args []*value) *context {
	e.buffer = e.buffer[:0]
	for _, arg := range args {
		e.buffer = binary.LittleEndian.AppendUint32(e.buffer, arg.id)
	}
	return e.contexts[fn][string(e.buffer)]
}

func (e *engine) contextOf(fn *function, args []*value) *context {
	if c := e.findContext(fn, args); c != nil {
		return c
	}
	known := e.contexts[fn]
	if known == nil {
		known = map[string]*context{}
		e.contexts[fn] = known
	}
	c := &context{fn: fn, args: args}
	known[string(e.buffer)] = c
	fn.contexts++
	return c
}

// enter returns the context of fn for args, which has been run unless it is running. caller may be nil.
func (e *engine) enter(fn *function, args []*value, caller *context) *context {
	e.prepare(fn)
	if fn.size > small && fn.contexts*fn.size > mostWork {
		e.limit(fn, "findings may be missing where a function is called with too many different errors")
		args = e.unknownArgs(fn)
	}
	if caller != nil && caller.passed >= mostPassed && slices.ContainsFunc(args, isStandIn) {
		e.limit(e.stack[0].fn, "findings may be missing where an error parameter is handed down too many calls")
		args = slices.Clone(args)
		for i, arg := range args {
			if isStandIn(arg) {
				args[i] = e.join(e.zero, e.of(traits{kind: failure, cause: unseen, flags: harmless}))
			}
		}
	}
	// Each round of a recursion can build new arguments, and those would start further rounds.
	if fn.unsettled >= e.bound(mostUnsettled) && e.findContext(fn, args) == nil {
		e.limit(fn, "findings may be missing where recursion builds too many different values")
		args = e.unknownArgs(fn)
	}
	c := e.contextOf(fn, args)
	if c.runs == 0 {
		if caller != nil && slices.ContainsFunc(args, isStandIn) {
			c.passed = caller.passed + 1
		}
		e.run(c)
	}
	if caller != nil && (c.running || c.unsettled) {
		if !slices.Contains(c.callers, caller) {
			c.callers = append(c.callers, caller)
		}
		e.unsettle(c)
		e.unsettle(caller)
	}
	if len(e.stack) == 0 {
		e.settle()
	}
	return c
}

// bound returns a limit on the recursion at hand. Where thousands of contexts wait for one another, as when
// every reader and writer of the standard library is in sight, the usual one would take minutes.
func (e *engine) bound(usual int) int {
	if len(e.unsettled) >= tangle {
		return mostInTangle
	}
	return usual
}

func isStandIn(v *value) bool {
	return v.marks&hasError != 0 && slices.ContainsFunc(v.atoms, func(a *atom) bool { return a.isError() && a.cause == parameter })
}

func (e *engine) unsettle(c *context) {
	if !c.unsettled {
		c.unsettled = true
		c.fn.unsettled++
		e.unsettled = append(e.unsettled, c)
	}
}

func (e *engine) run(c *context) {
	c.runs++
	c.running = true
	e.stack = append(e.stack, c)
	before := c.out
	e.interpret(c)
	e.stack = e.stack[:len(e.stack)-1]
	c.running = false
	if len(c.callers) == 0 || c.out.equal(&before) {
		return
	}
	for _, caller := range c.callers {
		if !caller.queued && caller.runs > 0 {
			caller.queued = true
			e.queue = append(e.queue, caller)
		}
	}
}

// settle runs again the contexts that used an outcome which has grown since.
func (e *engine) settle() {
	for len(e.queue) > 0 {
		c := e.queue[0]
		e.queue = e.queue[1:]
		c.queued = false
		if c.runs < e.bound(mostRuns) {
			e.run(c)
		} else {
			e.limit(c.fn, "findings may be missing where a recursion did not settle")
		}
	}
	for _, c := range e.unsettled {
		c.unsettled, c.callers, c.fn.unsettled = false, nil, 0
	}
	e.unsettled = e.unsettled[:0]
}

func (o *outcome) equal(p *outcome) bool {
	return o.returns == p.returns && o.reply == p.reply && o.wrote == p.wrote && len(o.open) == len(p.open) &&
		slices.Equal(o.results, p.results) && slices.Equal(o.changed, p.changed)
}

// rootOf returns the context of fn on its own, where stand-ins take the place of its callers' errors.
func (e *engine) rootOf(fn *function) *context {
	if fn.root == nil {
		fn.root = e.enter(fn, e.standIns(fn), nil)
	}
	return fn.root
}

func (e *engine) unknownArgs(fn *function) []*value {
	return slices.Repeat([]*value{e.top}, int(fn.Params+fn.Captured))
}

// standIns returns the arguments for a caller that is not known.
func (e *engine) standIns(fn *function) []*value {
	args := e.unknownArgs(fn)
	for i := fn.firstParam(); i < fn.Params; i++ {
		t, at := fn.typeOf(i), site{fn, -i - 1}
		standIn := traits{kind: failure, cause: parameter, origin: at}
		switch n := e.namedType(fn.pkg, fn.Regs[i]); {
		case t.Traits&ir.Error != 0 && n != nil && (n.decl != nil || n.coded()):
			args[i] = e.join(e.zero, e.of(traits{kind: object, cause: parameter, origin: at, typ: n, flags: open}))
		case t.Traits&ir.Error != 0:
			args[i] = e.join(e.zero, e.of(standIn))
		case t.Traits&ir.Errors != 0:
			args[i] = e.listOf(e.of(standIn))
		case t.Kind == ir.Struct && (isRequestName(t.Name) || e.wiring().served[fn.Name] != nil) && t.Traits&ir.Serves == 0:
			args[i] = e.request
		}
	}
	return args
}
