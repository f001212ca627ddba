package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// This file holds what is special about walking a stage: its next handler is not run, but gives a path that is known.

// A Hole says which call runs a stage's next handler, where that is no value which stands for it.
type Hole struct {
	Method *program.Callee // any call of this method of an interface
	At     program.Site    // or else this one call
	Name   string          // where a value stands for it, the one method of that value which runs it; empty for any
	Via    *Lead           // to that call
}

// A Lead holds the functions by which a stage gets to the call of its next handler.
type Lead map[*program.Function]bool

// HoleAt returns the hole for a call that the context c makes, itself or by way of its callees.
func HoleAt(c *Context, at program.Site) Hole {
	via, leads := Lead{c.Func: true}, map[*Context]bool{}
	var search func(*Context) bool
	search = func(c *Context) bool {
		if known, isSeen := leads[c]; isSeen {
			return known
		}
		leads[c] = c.Func == at.Func
		for _, edge := range c.Callees {
			if c.Func != at.Func && !edge.Detached && (edge.To.Func.Serves || edge.To.Func.Literal || !edge.To.Func.IsHandWritten()) && search(edge.To) {
				leads[c] = true
			}
		}
		if leads[c] {
			via[c.Func] = true
		}
		return leads[c]
	}
	search(c)
	return Hole{At: at, Via: &via}
}

func (h Hole) isBehind(fn *program.Function) bool { return h.Via != nil && (*h.Via)[fn] }

// Print tells holes apart.
func (h Hole) Print() digest.Sum {
	if h.Method != nil {
		return digest.Sum(0).Text(h.Method.Name)
	}
	return h.At.Print().Text(h.Name)
}

// A Param is one parameter of a function.
type Param struct {
	Func  *program.Function
	Index int32
}

// isHole reports whether in is the call that the task names.
func (w *walk) isHole(in *ir.Instr) bool { return w.site(in.At) == w.task.Hole.At }

// isNext reports whether a call is that of the next handler.
func (w *walk) isNext(c *call, callee *program.Callee) bool {
	if callee == w.task.Hole.Method {
		return true
	}
	if callee.Method != "" && len(c.args) > 0 && c.args[0].Is(value.Next) {
		return w.task.Hole.Name == "" || w.task.Hole.Name == callee.Method
	}
	// A library that is given the next handler, and returns an error in turn, only calls it.
	isGiven := func(v *value.Value) bool { return v.Is(value.Next) }
	return callee.Func == nil && callee.Model.Row == nil && callee.Iface == 0 && w.returnsError(c) && slices.ContainsFunc(c.args, isGiven)
}

// isPrelude reports whether a trail has yet to run the next handler, in a walk that is only for what comes after. Such
// trails need not be kept apart.
func (w *walk) isPrelude(t *trail) bool { return w.task.OnlyAfter && !t.x.RanNext }

// isBesideThePoint reports whether a call can only decide whether the next handler runs at all. A walk that is only
// for what comes after takes such a call as its context gives it.
func (w *walk) isBesideThePoint(fn *program.Function, args []*value.Value) bool {
	switch {
	case !w.isPrelude(w.current):
		return false
	case w.task.Hole.At.IsValid():
		return !w.task.Hole.isBehind(fn)
	}
	mayLeadToNext := func(a *value.Atom) bool {
		return isNextHandler(a) || a.Kind() == value.Closure && w.leadsToHole(a.Callee().Func)
	}
	if w.ask(&question{kind: askMayRunNext, fn: fn}).holds || slices.ContainsFunc(args, func(v *value.Value) bool { return v.Holds(value.HasFunc, mayLeadToNext) }) {
		return false
	}
	return w.task.Hole.Method == nil || fn.IsHandWritten() && !fn.Literal && !w.leadsToHole(fn)
}

// isNextHandler reports whether calling a runs the next handler: it stands for that, or is a framework's method, as in try(c.Next).
func isNextHandler(a *value.Atom) bool {
	if a.Kind() == value.Closure {
		return framework.LinkOf(a.Callee().Name, "").Does == framework.RunsNext
	}
	return a.Kind() == value.Next
}

// deepestHole bounds the calls between a stage and its call of the next handler.
const deepestHole = 3

// leadsToHole reports whether fn, which may be nil, has the request and soon calls the next handler.
func (w *walk) leadsToHole(fn *program.Function) bool {
	return w.ask(&question{kind: askCallsHole, fn: fn, callee: w.task.Hole.Method}).holds
}

// callsHole is leadsToHole within depth calls, for a hole whose method may be nil.
func (e *Interpreter) callsHole(fn *program.Function, method *program.Callee, depth int) bool {
	if fn == nil || depth == 0 {
		return false
	}
	e.prog.Prepare(fn)
	if !fn.Serves {
		return false
	}
	return e.prog.RunsNext(fn) || slices.ContainsFunc(fn.Calls, func(in *ir.Instr) bool {
		if in.Op != ir.Call {
			return false
		}
		callee := e.prog.Callee(fn.Pkg, in.Index)
		return callee == method || e.callsHole(callee.Func, method, depth-1)
	})
}

// isOfNext reports whether a is an error that the next handler has left, and so none of the stage's own making.
func (w *walk) isOfNext(a *value.Atom) bool {
	return w.task.Next != nil && w.task.Next.Err != nil && w.task.Next.Err.HoldsError(a)
}

// callNext notes that a call runs the next handler. The frame goes on as if that gave nothing.
func (w *walk) callNext(c *call) {
	w.during.callsNext = true
	w.giveError(c, w.dom.Bottom, w.dom.Top)
}

// runNext gives a trail what comes of the next handler, which c has called.
func (w *walk) runNext(t *trail, c *call) {
	next := w.task.Next
	if at := w.task.Hole.At; at.IsValid() && at != w.site(c.in.At) {
		return // it is another handler than the one at hand
	}
	if w.task.under.reader != nil {
		t.x.RanNext = true
		return
	}
	if next == nil {
		t.x.Doubting(UnknownHandler, w.site(c.in.At))
		return
	}
	w.walked.CallsNext = true
	if w.isPrelude(t) {
		t.x = Exchange{} // the contexts of earlier calls hold the answers of other paths
	}
	t.x.takeFrom(&next.Exchange)
	w.take(t)
	in, last := c.in, int(c.in.N)-1
	returnsError := last >= 0 && w.fn.TypeOf(in.Dst+int32(last)).Traits&ir.Error != 0
	if len(next.Results) == int(in.N) {
		for i, v := range next.Results {
			w.define(in, i, v)
		}
	} else if len(next.Results) > 1 && in.N > 0 {
		w.define(in, 0, next.Results[0])
	}
	if returnsError {
		w.walked.Adapts = w.walked.Adapts || !w.isFrameworksNext(in)
		w.define(in, last, cmp.Or(next.Err, w.dom.Zero))
	} else if next.Err != nil {
		t.x.Handed = next.Err // the framework keeps it
	}
	if offset := len(c.ops) - len(next.changed); offset == 0 || offset == 1 {
		for i, v := range next.changed {
			if v != nil {
				w.write(c.ops[offset+i].Reg, v)
			}
		}
	}
	w.put(t)
}

// isFrameworksNext reports whether a call of the next handler goes through a framework.
func (w *walk) isFrameworksNext(in *ir.Instr) bool {
	if in.Op == ir.CallFunc {
		return framework.OfNext(w.fn.Pkg.Flow.Types[in.Args[0].At].Name) != nil
	}
	return w.prog.Callee(w.fn.Pkg, in.Index).Model.Row != nil
}

// AsNext returns a path of fn as the stage before fn gets it.
func (p *Path) AsNext(fn *program.Function) *Path {
	next := *p
	next.Ended, next.RanNext = false, false
	if p.changed != nil {
		next.changed = p.changed[fn.FirstParam():fn.Params]
	}
	return &next
}

// handOver notes an error that a call gives to the framework, now or for later.
func (w *walk) handOver(m *LibraryCall, err *value.Value) {
	x := &w.current.x
	if err = w.dom.Filter(err, (*value.Atom).IsError); err == w.dom.Bottom {
		err = nil
	}
	if w.fn.IsHandWritten() && err != nil {
		x.Chosen = cmp.Or(x.Chosen, w.site(m.in.At))
	}
	if err != nil {
		x.NoteCause(err)
	}
	if m.Does == framework.Attach {
		x.Attached = err
	} else {
		x.Handed = err
	}
	x.Handover = Handover{m.Callee, w.site(m.in.At)}
	w.giveError(m.call, w.arising(m.call, value.FromWrite, nil), w.dom.Top)
}

// recall returns what is kept under a key of the request's store, or nil if that is not known.
func (w *walk) recall(slot Slot) *value.Value {
	x := &w.current.x
	if x.left != nil {
		if v := x.left.Single().Fields().Get(w.prog.Key(slot.Key)); v != nil {
			return v
		}
	}
	if x.RanNext && w.task.Next != nil {
		return w.dom.Zero // the next handler has left no failure there
	}
	return nil
}

// readsNothingAttached reports whether a load takes the errors of a context to which none was attached. Code does so only
// after it has counted them, which the flow does not see.
func (w *walk) readsNothingAttached(t *trail, load *ir.Instr) bool {
	a := t.regs[load.Dst].Single()
	return a != nil && a.Source() == value.FromAttached && t.x.RanNext && w.task.Next != nil && !w.task.Next.LeavesAnything() && !w.task.Next.GivesAnything()
}

// withAttached returns a value of the type t with the error that the path has attached, in the place of the symbolic one
// that a context gives. A framework's own holder of errors stays symbolic, until the error is taken out of it.
func (w *walk) withAttached(v *value.Value, t *ir.Type) *value.Value {
	if w.current.x.Attached == nil || !slices.ContainsFunc(v.Atoms(), isAttached) {
		return v
	}
	if v = w.dom.NonZero(v); t.Kind != ir.Interface && t.Kind != ir.Any {
		return v
	}
	return w.dom.Map(v, func(a *value.Atom) *value.Value {
		if isAttached(a) {
			return w.current.x.Attached
		}
		return a.Value()
	})
}

// isWatching reports whether what happens on the current trail may be the work of the task's next handler.
func (w *walk) isWatching() bool {
	return w.task.Watches && (w.task.Next == nil && !w.task.OnlyAfter || w.current.x.RanNext)
}

// keepEvents adds the events of the latest instruction to those of the walk.
func (w *walk) keepEvents() {
	if w.task.Exchange.IsComplete() {
		// A second answer pairs its code with no status.
		w.events = slices.DeleteFunc(w.events, func(ev Event) bool { return ev.Kind == ReplyEvent })
	}
	if len(w.events) > 0 && w.isWatching() {
		w.walked.addEvents(w.events)
	}
}

func (walked *Walked) addEvents(events []Event) {
	for _, ev := range events {
		isTelling := ev.Kind == LeakEvent || ev.Kind == ReplyEvent || ev.Kind == LookupEvent || ev.Kind == PutEvent
		if ev.block = 0; isTelling && !slices.Contains(walked.Events, ev) {
			walked.Events = append(walked.Events, ev)
		}
	}
}

// isOfNextHandler reports whether v is the symbolic error of a next handler, or a list of it.
func (w *walk) isOfNextHandler(v *value.Value) bool {
	isNext := func(a *value.Atom) bool { return a.Source() == value.FromNext }
	return slices.ContainsFunc(v.Atoms(), func(a *value.Atom) bool {
		elements := a.Fields().Get(w.prog.Elem)
		return isNext(a) || elements != nil && slices.ContainsFunc(elements.Atoms(), isNext)
	})
}

// takeUp adds what has come of a callee's task to the walk. The current trail is the one that called it.
func (w *walk) takeUp(task *Task, walked *Walked) {
	w.walked.CallsNext, w.walked.Adapts = w.walked.CallsNext || walked.CallsNext, w.walked.Adapts || walked.Adapts
	w.walked.readsRoute = w.walked.readsRoute || walked.readsRoute
	if !task.Watches {
		return
	}
	var given []Param
	for i := task.Func.FirstParam(); i < task.Func.Params; i++ {
		if w.isOfNextHandler(task.Args[i]) {
			given = append(given, Param{task.Func, i})
		}
	}
	for _, p := range slices.Concat(given, walked.Given) {
		if !slices.Contains(w.walked.Given, p) {
			w.walked.Given = append(w.walked.Given, p)
		}
	}
	w.walked.addEvents(walked.Events)
}
