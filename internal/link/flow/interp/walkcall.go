package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file takes a walk through a call. The frame makes the call as ever, and offers the walk each function that it
// would run. Those that the walk takes are walked afterwards, each path of theirs on a trail of its own.

// callWalk is what a walk notes during one call.
type callWalk struct {
	before    state
	start     *trail // the trail as it was before the call; set once a target is taken
	taken     []takenCall
	callsNext bool
}

// A takenCall is one target of a call, which is to be walked.
type takenCall struct {
	call
	task  Task
	blame Blame // what the task leaves out of the caller's exchange
}

// mostNestedWalks bounds the calls that walks follow down, and mostOfOneFunction those of a function within itself.
const mostNestedWalks, mostOfOneFunction = 40, 3

// walkCall returns the trails after a call. Some of them may be panicking.
func (w *walk) walkCall(t *trail, in *ir.Instr) (trails []*trail) {
	w.during = callWalk{before: w.st}
	w.call(in)
	during, made := w.during, w.calling.call
	hasOtherTargets, edges := made.targets > len(during.taken), slices.Clone(w.Callees)
	changes := slices.Clone(made.changes)
	if hasOtherTargets || len(during.taken) == 0 {
		w.put(t)
		w.noteEffects(t, in)
		trails = w.panicsBelow(t, edges)
		if during.callsNext || slices.ContainsFunc(w.Course.Acts, runsNext) {
			w.runNext(t, &made)
		}
		trails = append(trails, w.splitAfter(t, in, changes)...)
	}
	for _, taken := range during.taken {
		walked := w.ask(&question{kind: askWalk, task: &taken.task}).walked
		walked.read()
		w.takeUp(&taken.task, walked)
		for _, p := range walked.Paths {
			trails = append(trails, w.resume(w.copyOf(during.start), taken, p)...)
		}
	}
	return trails
}

func runsNext(act Act) bool {
	return act.Kind == Chains && act.Link.Does == framework.RunsNext && act.Callee.Method != "ServeHTTP"
}

// noteEffects takes what a call of a model has done into the exchange.
func (w *walk) noteEffects(t *trail, in *ir.Instr) {
	w.noteWrites(&t.x)
	t.x.IsSorted = t.x.IsSorted || w.hasLookedUp && t.x.Body == nil
	w.hasLookedUp = false
	for _, d := range w.deposits {
		if d.Slot.Key != "" && d.Value.Contents()&(value.HasError|value.HasCode) != 0 {
			store := cmp.Or(t.x.left, w.dom.NewObject(nil, 0).Value()).Single()
			t.x.left = w.dom.WithField(store, w.prog.Key(d.Slot.Key), d.Value).Value()
		}
	}
	if in.Op != ir.Call || t.st.live {
		return
	}
	// A framework's Exit goes back to the framework, and not to the system.
	if model := w.prog.Callee(w.fn.Pkg, in.Index).Model; model.Row != nil && len(model.Framework.Contexts) > 0 {
		t.st.live, t.x.Ended = true, true
	}
}

// panicsBelow returns a trail for each explicit panic in the contexts that a call has run.
func (w *walk) panicsBelow(t *trail, edges []Edge) (trails []*trail) {
	for _, edge := range edges {
		if edge.Detached {
			continue
		}
		for _, thrown := range w.askAbout(edge.To, askThrows).throws {
			for _, a := range thrown.value.Atoms() {
				panicking := w.copyOf(t)
				panicking.st.live = true
				w.panicWith(panicking, a.Value(), thrown.at)
				trails = append(trails, panicking)
			}
		}
	}
	return trails
}

// splitAfter returns a trail for each failure among the results of a call, and in what it has changed.
func (w *walk) splitAfter(t *trail, in *ir.Instr, changes []binding) []*trail {
	if !t.st.live {
		return nil
	}
	trails := []*trail{t}
	for i := range int32(in.N) {
		trails = w.forEach(trails, func(t *trail) []*trail { return w.splitAt(t, in.Dst+i) })
	}
	for _, b := range changes {
		// The target of errors.As is narrowed by the test that follows.
		if b.reg >= 0 && w.fn.TypeOf(b.reg).Traits&ir.Error == 0 {
			trails = w.forEach(trails, func(t *trail) []*trail { return w.splitAt(t, b.reg) })
		}
	}
	return trails
}

// takes reports whether the walk takes over a call of fn.
func (w *walk) takes(c *call, fn *program.Function) bool {
	if c.in != w.in {
		return false
	}
	args := w.arguments(c, fn)
	if args == nil || !w.isWorthWalking(c, fn, args) {
		return false
	}
	nesting := w.ask(&question{kind: askNesting, fn: fn})
	if nesting.count >= mostOfOneFunction || !nesting.holds {
		return false
	}
	mayAnswer := fn.Serves || fn.Recovers || slices.ContainsFunc(args, holdsRequest)
	isTooLong := w.interp.listing != nil && w.interp.runs[fn.ID].isTooLong
	if isTooLong || !mayAnswer && w.ask(&question{kind: askManySteps}).holds {
		if w.mixesFailures(c, fn) || mayAnswer && w.touchesRequest(c, fn) {
			w.current.x.Doubting(TooMuchWork, w.site(c.in.At))
		}
		return false
	}
	task := Task{Func: fn, Args: args, Exchange: w.current.x, Next: w.task.Next, Hole: w.task.Hole, Watches: w.task.Watches, OnlyAfter: w.task.OnlyAfter, Served: w.task.Served, under: w.settingFor(c, fn)}
	task.Exchange.reply = w.st.reply
	if !w.needsExchange(fn, args) {
		task = Task{Func: fn, Args: args, Watches: w.isWatching(), under: task.under}
	} else {
		task.Exchange.Failing = task.Exchange.Failing || w.st.failing && !task.Exchange.IsAnswered()
		w.noteChoice(&task.Exchange, c, fn)
	}
	blame := task.Exchange.SetBlameAside(fn)
	if nesting.count > 0 && w.ask(&question{kind: askIsWalking, task: &task}).holds {
		return false
	}
	if w.during.start == nil {
		w.during.start = w.copyOf(w.current)
		w.during.start.st = w.during.before
	}
	w.during.taken = append(w.during.taken, takenCall{*c, task, blame})
	c.targets++
	c.returns = true
	return true
}

// needsExchange reports whether a function can do something to the request. Others are walked once for all requests.
func (w *walk) needsExchange(fn *program.Function, args []*value.Value) bool {
	return fn.Serves || fn.Recovers || w.task.under.reader != nil || w.task.Hole.isBehind(fn) || slices.ContainsFunc(args, func(v *value.Value) bool { return v.Contents()&(value.HasResponse|value.HasFunc) != 0 })
}

// noteChoice notes in x the failure, if any, that a call hands to a function which can answer.
func (w *walk) noteChoice(x *Exchange, c *call, fn *program.Function) {
	if !fn.Serves || x.Body != nil {
		return
	}
	for _, arg := range c.args {
		a := arg.Single()
		if a == nil || !isChoiceOfFailure(a) && (!a.IsExact() || a.Lo() < 400) {
			continue
		}
		if w.fn.IsHandWritten() {
			x.Chosen = cmp.Or(x.Chosen, w.site(c.in.At))
		}
		if a.IsError() {
			x.NoteCause(arg)
		}
	}
}

// resume returns the trails of a caller once a target has returned by the path p.
func (w *walk) resume(t *trail, taken takenCall, p *Path) []*trail {
	fn, c := taken.task.Func, &taken.call
	if w.needsExchange(fn, taken.task.Args) {
		before := t.x
		t.x = p.Exchange
		t.x.RestoreBlame(taken.blame)
		if !p.IsAnswered() && !p.LeavesAnything() {
			t.x.Chosen, t.x.Failing, t.x.Cause = before.Chosen, before.Failing, before.Cause // it has not answered after all
		}
	} else {
		t.x.Panic, t.x.Doubt, t.x.raised = cmp.Or(p.Panic, t.x.Panic), cmp.Or(t.x.Doubt, p.Doubt), cmp.Or(p.raised, t.x.raised)
	}
	w.take(t)
	w.in = c.in
	c.effects = &effects{chains: -1, results: slices.Repeat([]*value.Value{w.dom.Bottom}, int(c.in.N))}
	callee := &Context{Func: fn, yield: yield{out: &Outcome{Returns: true, changed: p.changed}}, Seen: &nothingSeen}
	w.takeChanges(c, callee)
	w.takeCaptured(c, fn, p)
	results := make([]*value.Value, len(p.Results))
	for i, v := range p.Results {
		results[i] = w.adopt(v, c, callee)
	}
	w.give(c, results...)
	w.complete(c)
	w.put(t)
	return w.splitAfter(t, c.in, nil)
}

// takeCaptured changes the variables that a literal, which is called as a value, has changed.
func (w *walk) takeCaptured(c *call, fn *program.Function, p *Path) {
	if c.in.Op != ir.CallFunc || p.changed == nil {
		return
	}
	if def := w.definition(c.in.Args[0].Reg); def != nil && def.Op == ir.Closure && len(def.Args) == int(fn.Captured) {
		for i, v := range p.changed[fn.Params:] {
			if v != nil {
				c.changes = append(c.changes, binding{def.Args[i].Reg, v})
			}
		}
	}
}
