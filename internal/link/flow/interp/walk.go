package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// A context joins the paths through its function, so it cannot say which status goes with which code. A walk runs the same
// instructions and keeps apart the paths that differ in an error, or in what they have done to the request:
//
//	err := store.Find(id) // one path for nil, and one for each error
//	if err != nil {
//		status, code := classify(err) // one for each of its returns
//		write(w, status, code)
//	}
//
// This is trace partitioning. Only the functions that have the request or an error at hand are walked (walkcall.go). The
// layers below them give their contexts' outcomes.

// A Task is a function to walk.
type Task struct {
	Func     *program.Function
	Args     []*value.Value // the parameters, then the captured variables
	Exchange Exchange       // what has happened before
	// Next is what comes of the next handler, if the function is a stage, and Hole may say which call that is.
	Next *Path
	Hole Hole
	// OnlyAfter says that what the stage does before its next handler runs is of no interest.
	OnlyAfter bool
	Served    Served
	// Watches asks for the events of the walk.
	Watches bool
	under   setting
}

func (t *Task) print() digest.Sum {
	sum := t.Func.Print().With(printOfValues(t.Args)).With(t.Exchange.print()).With(t.Next.Print()).With(t.under.print())
	return sum.With(t.Hole.Print()).Flags(t.Watches, t.OnlyAfter)
}

// Walked is what comes of a task.
type Walked struct {
	Paths     []*Path
	CallsNext bool
	// Adapts says that it calls the next handler itself, and not through a framework, and is left with its error.
	Adapts bool
	// These are of the paths on which the next handler has run, or of all where there is none.
	Events []Event
	Given  []Param // the parameters that were given a symbolic error, callers first

	isDone     bool
	readsRoute bool // it depends on which route is being served
	steps      int  // the work that it took, without that of its callees
	isStopped  bool // it took more than it may

	// For the journal:
	print  digest.Sum // of what a caller sees; 0 where it has none
	unread []byte
	from   *Journal // nil once it has been read
}

// A trail is one path on its way through a function.
type trail struct {
	regs   []*value.Value
	tests  []*test
	st     state
	x      Exchange
	defers []*ir.Instr  // the calls that it has deferred
	puts   []pendingPut // of the block that it is in
	row    row          // of the table that it is looping over, if any
	key    digest.Sum   // what keeps it apart at the block where it waits
	isNew  bool         // it waits at the start of a block, which has not run with it as it is
}

func (t *trail) clone() *trail {
	twin := *t
	twin.regs, twin.tests, twin.defers, twin.puts = slices.Clone(t.regs), slices.Clone(t.tests), slices.Clip(t.defers), slices.Clip(t.puts)
	return &twin
}

// A walk is a frame that goes through a function with many trails.
type walk struct {
	*Frame
	task    *Task
	walked  Walked
	waiting [][]*trail           // at the start of each block
	byKey   map[arrival]*trail   // the same
	ended   map[digest.Sum]*Path // the paths so far, by what keeps them apart

	current *trail
	during  callWalk
	// hasLookedUp says that an error which is not known has been asked what it is.
	hasLookedUp bool
	// isAlone says that only one trail leaves the block at hand.
	isAlone bool
	// hasGoneRound says that this pass has taken a trail to another row of a table.
	hasGoneRound bool
}

// An arrival is a block, with what keeps a trail apart from the others that come to it.
type arrival struct {
	block int32
	key   digest.Sum
}

// mostWalkPasses bounds the passes over a function's loops, apart from those over tables.
const mostWalkPasses = 4

// Walk returns the paths through a function. Each task is walked once.
func (e *Interpreter) Walk(task Task) *Walked {
	walked := e.walkOnce(&task)
	walked.read()
	return walked
}

// walkOnce is Walk, but leaves what comes from the journal unread.
func (e *Interpreter) walkOnce(task *Task) *Walked {
	e.prog.Prepare(task.Func)
	key := e.keyOfWalk(task)
	if known := e.walks[key]; known != nil {
		return known
	}
	walked := new(Walked)
	e.walks[key] = walked
	if len(e.walking) == 0 {
		e.stepsBelow = 0
	}
	e.walking = append(e.walking, task.Func)
	c, mark := new(newContext(task.Func, task.Args, task.under)), e.dom.Mark()
	if e.journal != nil {
		*walked = e.journal.concludeWalk(task, c)
	} else {
		*walked = e.walkInstructions(task, c, nil)
	}
	e.dom.Rewind(mark)
	e.walking = e.walking[:len(e.walking)-1]
	e.chargeWalk(task.Func, walked.steps, !walked.isStopped)
	walked.isDone = true
	e.keepForRoute(task, walked)
	return walked
}

// walkInstructions walks a task in the context c, as far as the budget allows. t may be nil.
func (e *Interpreter) walkInstructions(task *Task, c *Context, t *trace) Walked {
	w := &walk{
		Frame: e.newFrame(c, t), task: task,
		waiting: make([][]*trail, len(task.Func.Blocks)), byKey: map[arrival]*trail{}, ended: map[digest.Sum]*Path{},
	}
	w.walk, w.events = w, w.events[:0]
	steps, finished := e.dom.Metered(e.stepsForWalk(task.Func), w.run)
	if !finished {
		rest := &Path{Exchange: task.Exchange, Results: e.unknownOutcome(task.Func).Results}
		rest.Doubting(TooMuchWork, program.Site{Func: task.Func})
		w.walked.Paths = append(w.walked.Paths, rest)
	}
	w.walked.steps, w.walked.isStopped = steps, !finished
	return w.walked
}

func (w *walk) run() {
	first := &trail{regs: w.regs, tests: w.tests, st: state{live: true, failing: w.task.Exchange.Failing}, x: w.task.Exchange}
	w.current = first
	for i, arg := range w.task.Args {
		w.regs[i] = w.coerce(arg, w.fn.Regs[i], w.fn.ParamSite(int32(i)))
	}
	w.fillParams()
	trails := []*trail{first}
	for reg := range w.fn.Params {
		trails = w.forEach(trails, func(t *trail) []*trail { return w.splitAt(t, reg) })
	}
	for _, t := range trails {
		t.isNew = true
		w.waiting[0] = append(w.waiting[0], t)
	}
	for pass, isAgain := 0, true; isAgain && pass < mostWalkPasses; pass += program.Order(!w.hasGoneRound) {
		w.hasGoneRound = false
		for b := range w.fn.Blocks {
			w.runBlock(int32(b))
		}
		isAgain = slices.ContainsFunc(w.waiting, func(trails []*trail) bool {
			return slices.ContainsFunc(trails, func(t *trail) bool { return t.isNew })
		})
	}
	w.keepEvents()
}

func (w *walk) runBlock(b int32) {
	trails, block := w.setOut(b), &w.fn.Blocks[b]
	w.block = b
	for i := 0; i < len(block.Instrs) && len(trails) > 0; i++ {
		trails = w.forEach(trails, func(t *trail) []*trail { return w.step(t, &block.Instrs[i]) })
	}
	w.isAlone = len(trails) == 1
	for _, t := range trails {
		w.leave(t, block)
	}
}

// setOut returns the trails that have yet to run a block. Where ways join, each stays behind too, for later ones to be joined with.
func (w *walk) setOut(b int32) (trails []*trail) {
	if len(w.fn.Blocks[b].Preds) == 1 {
		trails, w.waiting[b] = w.waiting[b], nil
		for _, t := range trails {
			t.isNew = false
			delete(w.byKey, arrival{b, t.key})
		}
		return trails
	}
	for _, t := range w.waiting[b] {
		if t.isNew {
			t.isNew = false
			trails = append(trails, w.copyOf(t))
		}
	}
	return trails
}

// registersInStep is how many registers it takes one step to copy.
const registersInStep = 16

func (w *walk) copyOf(t *trail) *trail {
	w.dom.Spend(1 + len(t.regs)/registersInStep)
	return t.clone()
}

// forEach returns the trails that come of each of some.
func (w *walk) forEach(trails []*trail, next func(*trail) []*trail) []*trail {
	if len(trails) == 1 {
		return next(trails[0])
	}
	var all []*trail
	for _, t := range trails {
		all = append(all, next(t)...)
	}
	return all
}

// take makes t the trail that the frame works on.
func (w *walk) take(t *trail) {
	w.keepEvents()
	w.current, w.regs, w.tests, w.st = t, t.regs, t.tests, t.st
	w.st.reply = t.x.reply
	w.round = round{events: w.events[:0], sources: w.sources, sharers: w.sharers, refusals: w.refusals, outcomes: w.outcomes, loans: w.loans, puts: t.puts}
}

// put gives t what the frame has made of it.
func (w *walk) put(t *trail) {
	t.st, t.x.reply, t.puts = w.st, w.st.reply, w.puts
	if w.task.Watches {
		t.x.ForgetBlame()
	}
}

// step runs one instruction, and returns the trails that go on.
func (w *walk) step(t *trail, in *ir.Instr) []*trail {
	trails := w.apply(t, in)
	if w.task.under.reader == nil {
		return trails
	}
	for _, t := range trails {
		w.take(t)
		w.in = in
		w.fillAfter(in)
		w.put(t)
	}
	return trails
}

func (w *walk) apply(t *trail, in *ir.Instr) []*trail {
	w.dom.Spend(1)
	w.take(t)
	w.in = in
	switch {
	case in.Mode&ir.Deferred != 0:
		t.defers = append(t.defers, in)
		return []*trail{t}
	case in.Op == ir.Call || in.Op == ir.CallFunc:
		return w.forEach(w.walkCall(t, in), w.unlessCutShort)
	case in.Op == ir.Defers:
		return w.forEach(w.runDeferred(t), w.unlessCutShort)
	case in.Op == ir.Return:
		w.end(t, in.Args)
		return nil
	case in.Op == ir.Panic:
		w.panicWith(t, w.operand(in.Args[0].Reg), w.site(in.At))
		return w.unlessCutShort(t)
	case in.Op == ir.Recover && w.task.under.reader == nil:
		w.define(in, 0, cmp.Or(t.x.Panic, w.dom.Zero))
		t.x.Failing, t.x.Panic = t.x.Failing || t.x.Panic != nil, nil
	case in.Op == ir.Load:
		w.execute(in)
		w.loadRoute(in)
		w.loadStatus(in)
	default:
		w.execute(in)
	}
	w.put(t)
	if !t.st.live || in.Op == ir.Load && w.readsNothingAttached(t, in) {
		return nil
	}
	if in.Op == ir.Load {
		return w.splitAt(t, in.Dst)
	}
	return []*trail{t}
}

// endBlock takes up a trail at the end of a block, where the errors that it has filled are complete.
func (w *walk) endBlock(t *trail) {
	w.take(t)
	w.puts = slices.Clone(w.puts)
	w.flushPuts()
	t.puts = nil
}

// leave takes a trail from the end of a block to those that follow.
func (w *walk) leave(t *trail, block *ir.Block) {
	w.endBlock(t)
	if loop, isOverTable := w.tableLoopAt(w.block); isOverTable && (t.row.element == nil || t.row.element == loop.element) {
		w.goRound(t, block, loop)
		return
	}
	decided := w.decidedSide(block)
	for side, succ := range block.Succs {
		if decided >= 0 && side != decided {
			continue
		}
		along := t
		if decided < 0 && side < len(block.Succs)-1 {
			along = w.copyOf(t)
		}
		w.take(along)
		if len(block.Succs) == 2 {
			w.in = &block.Instrs[len(block.Instrs)-1]
			isPossible := w.assume(w.in.Args[0].Reg, side == 0)
			if !isPossible || w.st.debug || w.in.Index == ir.DebugIfTrue+int32(side) || side == 0 && w.isOptIn(w.in.Args[0].Reg) {
				continue
			}
			along.x.IsForListed = along.x.IsForListed || decided < 0 && w.findsPathInTable(w.in.Args[0].Reg, side == 0)
		}
		w.arrive(along, succ)
	}
}

// decidedSide returns the only side of a block's branch that the current trail can take, or -1.
func (w *walk) decidedSide(block *ir.Block) int {
	if len(block.Succs) != 2 {
		return -1
	}
	switch w.read(block.Instrs[len(block.Instrs)-1].Args[0].Reg) {
	case w.dom.True:
		return 0
	case w.dom.Zero:
		return 1
	}
	return -1
}

// arrive adds the current trail to those that wait at a block, as one with any that it need not be kept apart from.
func (w *walk) arrive(t *trail, to int32) {
	block := &w.fn.Blocks[to]
	var incoming []binding
	for _, phi := range block.Instrs {
		if phi.Op == ir.Phi {
			incoming = append(incoming, binding{phi.Dst, w.operand(phi.Args[slices.Index(block.Preds, w.block)].Reg)})
		}
	}
	for _, b := range slices.Concat(w.st.vars, incoming) {
		t.regs[b.reg] = b.value
	}
	w.st.vars = nil
	w.put(t)
	if w.isPrelude(t) && w.task.under.reader == nil {
		t.x = w.task.Exchange
	}
	if w.isAlone && len(block.Preds) == 1 {
		t.isNew, w.waiting[to] = true, append(w.waiting[to], t)
		return
	}
	key := t.x.print().Int(t.row.number).Flags(t.row.element != nil)
	w.dom.Spend(1 + len(t.regs)/registersInStep)
	for reg, v := range t.regs {
		if v != nil && w.isSpentAt(int32(reg), to) {
			t.regs[reg], t.tests[reg] = nil, nil
		} else if v != nil && !w.isPrelude(t) && w.keepsApart(t, v, w.fn.TypeOf(int32(reg))) {
			key = key.Int(reg).With(v.Print())
		}
	}
	known := w.byKey[arrival{to, key}]
	if known == nil {
		t.isNew, t.key = true, key
		w.byKey[arrival{to, key}], w.waiting[to] = t, append(w.waiting[to], t)
		return
	}
	for reg, v := range t.regs {
		if joined := w.joinIfSet(known.regs[reg], v); joined != known.regs[reg] {
			known.regs[reg], known.isNew = joined, true
		}
		if known.tests[reg] != t.tests[reg] {
			known.tests[reg] = nil
		}
	}
	known.st.failing = known.st.failing && t.st.failing
}

func (w *walk) isSpentAt(reg, block int32) bool { return w.fn.Last[reg] < w.fn.Reach[block] }

func (w *walk) joinIfSet(a, b *value.Value) *value.Value {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return w.dom.Join(a, b)
}

// keepsApart reports whether trails that differ in the value v, of the type typ, must stay apart. Constants count where
// they may be the parts of an answer.
func (w *walk) keepsApart(t *trail, v *value.Value, typ *ir.Type) bool {
	if v.Contents()&(value.HasError|value.HasCode) != 0 {
		return true
	}
	if v.Contents()&value.HasConstant == 0 || typ.Kind == ir.List && !t.st.failing {
		return false
	}
	isStatusOrNamed := func(a *value.Atom) bool {
		return a.IsExact() && value.IsStatus(a.Lo()) || a.IsSpelt() && a.Label() != ""
	}
	return t.st.failing || w.fn.TakesError || slices.ContainsFunc(v.Atoms(), isStatusOrNamed) || v.Is(value.Object) && typ.Kind == ir.Interface
}

// end makes a path of a trail that returns.
func (w *walk) end(t *trail, results []ir.Operand) {
	w.endBlock(t)
	p := &Path{Exchange: t.x, Results: slices.Repeat([]*value.Value{w.dom.Top}, len(w.fn.Results))}
	key := t.x.print()
	for i, result := range results {
		p.Results[i] = w.operand(result.Reg)
		if v := p.Results[i]; w.keepsApart(t, v, w.fn.ResultType(i)) || v.Is(value.Object) && len(w.fn.Results) <= 2 && w.fn.ResultType(i).Kind == ir.Interface {
			key = key.Int(i).With(v.Print())
		}
	}
	if last := len(results) - 1; last >= 0 && w.fn.IsHandWritten() {
		if a := p.Results[last].Single(); a != nil && a.IsCoded() && a.Label() != "" && p.raised.value != a.Value() {
			p.raised = throw{w.site(w.in.At), a.Value()}
		}
		if w.interp.listing != nil && len(w.interp.walking) == 1 && p.Results[last].Contents()&value.HasError != 0 && !t.x.RanNext {
			// The error leaves a handler here.
			p.Chosen = cmp.Or(p.Chosen, p.raisedAt(p.Results[last]), w.site(w.in.At))
			key = key.With(p.Chosen.Print())
		}
	}
	for i, isChanged := range w.mutated {
		if !isChanged {
			continue
		}
		if p.changed == nil {
			p.changed = make([]*value.Value, len(w.mutated))
		}
		p.changed[i] = w.read(int32(i))
		if w.keepsApart(t, p.changed[i], w.fn.TypeOf(int32(i))) {
			key = key.Int(-i).With(p.changed[i].Print())
		}
	}
	known := w.ended[key]
	if known == nil {
		known = p
		w.ended[key], w.walked.Paths = p, append(w.walked.Paths, p)
	}
	for i, v := range p.Results {
		known.Results[i] = w.dom.Join(known.Results[i], v)
	}
	if known.changed == nil {
		known.changed = p.changed
	}
	for i, v := range p.changed {
		known.changed[i] = w.joinIfSet(cmp.Or(known.changed[i], w.task.Args[i]), v)
	}
	if last := len(known.Results) - 1; w.fn.ReturnsError() && len(results) > 0 && known.Results[last].Contents()&value.HasError != 0 {
		known.Err = w.dom.NonZero(known.Results[last])
	}
}
