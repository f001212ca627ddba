package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// A frame runs one function once, block by block in the order of the source.
type frame struct {
	*setup
	fn   *program.Function
	regs []thing
	// calledAt is the latest call in hand-written code when the function began.
	calledAt program.Site

	// from holds, for each block, the ways by which control has come to it.
	from [][]arrival
	// isOptional says of each block whether it only runs on one side of a branch that was not decided.
	isOptional []bool
	block      int32
	loops      []*loop // those that the block is in, outermost first

	results []thing
	returns bool

	// These are for a probe.
	guards       []guard // of the block at hand
	hasPrepared  bool    // the function has let another write to the response, for any path
	otherReturns int     // counts those that are not for certain paths
}

// An arrival is an edge that has been taken.
type arrival struct {
	block  int32
	guards []guard
}

// A loop runs once for each element of the lists that its body reads.
type loop struct {
	head        int32
	turn, turns int
	lists       []*object
}

// runBody runs fn, whose arguments are followed by the variables that it has captured.
func (s *setup) runBody(fn *program.Function, args []thing) []thing {
	f := &frame{
		setup: s, fn: fn, calledAt: s.site, regs: make([]thing, len(fn.Regs)), results: make([]thing, len(fn.Results)),
		from: make([][]arrival, len(fn.Blocks)), isOptional: make([]bool, len(fn.Blocks)),
	}
	copy(f.regs[:fn.Params+fn.Captured], args)
	if len(fn.Blocks) > 0 {
		f.from[0] = []arrival{{block: -1}}
		if s.probe != nil {
			f.from[0][0].guards = s.probe.guards
		}
		f.runBlocks(0, int32(len(fn.Blocks)-1))
	}
	return f.results
}

func (f *frame) runBlocks(first, last int32) {
	for b := first; b <= last; b++ {
		if len(f.from[b]) == 0 {
			continue
		}
		if latch := f.latchOf(b); latch >= b {
			f.runLoop(b, latch)
			b = latch
		} else {
			f.runBlock(b)
		}
	}
}

// latchOf returns the last block that leads to b, or -1. If that is no earlier one, b is the head of a loop.
func (f *frame) latchOf(b int32) int32 {
	if preds := f.fn.Blocks[b].Preds; len(preds) > 0 {
		return slices.Max(preds)
	}
	return -1
}

// runLoop runs the blocks from head to latch, the last of those that go back to head.
func (f *frame) runLoop(head, latch int32) {
	l := &loop{head: head}
	f.loops = append(f.loops, l)
	for ; l.turn == 0 || l.turn < l.turns && f.hasSteps(); l.turn++ {
		entered := len(f.from[head])
		clear(f.from[head+1 : latch+1])
		f.runBlock(head)
		f.runBlocks(head+1, latch)
		if len(f.from[head]) == entered {
			break // the turn has not come round
		}
		f.from[head] = f.from[head][entered:]
	}
	f.loops = f.loops[:len(f.loops)-1]
	f.joinAt(head)
}

func (f *frame) runBlock(b int32) {
	if len(f.from[b]) == 0 {
		return
	}
	block := &f.fn.Blocks[b]
	f.block, f.steps = b, f.steps+len(block.Instrs)+1
	f.joinAt(b)
	f.guards = f.from[b][0].guards
	for _, from := range f.from[b][1:] {
		f.guards = anyOf(f.guards, from.guards)
	}
	for i := range block.Instrs {
		if !f.execute(&block.Instrs[i]) {
			return
		}
	}
	if len(block.Succs) == 2 {
		f.branch(block)
	} else if len(block.Succs) == 1 {
		f.arrive(block.Succs[0], f.isOptional[b], f.guards)
	}
}

// joinAt gives the phis of a block their values.
func (f *frame) joinAt(b int32) {
	instrs := f.fn.Blocks[b].Instrs
	var joined []thing
	for i := range instrs {
		if instrs[i].Op == ir.Phi {
			joined = append(joined, f.join(&instrs[i], b))
		}
	}
	for i := 0; len(joined) > 0; i++ {
		if instrs[i].Op == ir.Phi {
			f.regs[instrs[i].Dst], joined = joined[0], joined[1:]
		}
	}
}

func (f *frame) join(phi *ir.Instr, b int32) thing {
	kind := f.fn.TypeOf(phi.Dst).Kind
	if kind == ir.Int && f.latchOf(b) >= b {
		return nil // a counter, whose turns are not told apart
	}
	t := f.incoming(phi, b, f.from[b][0])
	for _, from := range f.from[b][1:] {
		t = either(t, f.incoming(phi, b, from))
	}
	if t == nil && kind == ir.Bool && f.probe != nil {
		return f.conditionOf(phi, b)
	}
	return t
}

// incoming returns what a phi of block b gets by one way.
func (f *frame) incoming(phi *ir.Instr, b int32, from arrival) thing {
	return f.read(phi.Args[slices.Index(f.fn.Blocks[b].Preds, from.block)].Reg)
}

func (f *frame) branch(block *ir.Block) {
	in := &block.Instrs[len(block.Instrs)-1]
	cond, isDecided := f.read(in.Args[0].Reg).(constant)
	taken := program.Order(cond.Kind != ir.True)
	// A set-up that fails serves nothing, so a value that says it does has been changed out of sight.
	isDecided = isDecided && !f.fails(block.Succs[taken])
	isLoopTest := len(f.loops) > 0 && f.loops[len(f.loops)-1].head == f.block
	for side, succ := range block.Succs {
		isDebugSide := in.Index == ir.DebugIfTrue+int32(side)
		if isDebugSide || isDecided && side != taken {
			continue
		}
		// What follows `if err != nil { return }` is as good as sure to run.
		otherGoesOn := len(f.fn.Blocks[block.Succs[1-side]].Succs) > 0 && !isLoopTest
		f.arrive(succ, f.isOptional[f.block] || !isDecided && otherGoesOn, guardsOn(side, f.read(in.Args[0].Reg), f.guards))
	}
}

// fails reports whether a block ends its function with a panic or an error, and gives nothing else.
func (f *frame) fails(b int32) bool {
	block := &f.fn.Blocks[b]
	if len(block.Succs) > 0 || len(block.Instrs) == 0 {
		return false
	}
	last := &block.Instrs[len(block.Instrs)-1]
	if last.Op != ir.Return || !f.fn.ReturnsError() {
		return last.Op == ir.Panic
	}
	return last.Args[len(last.Args)-1].Reg >= 0 && !slices.ContainsFunc(last.Args[:len(last.Args)-1], func(o ir.Operand) bool { return o.Reg >= 0 })
}

func (f *frame) arrive(to int32, isOptional bool, guards []guard) {
	f.from[to] = append(f.from[to], arrival{f.block, guards})
	f.isOptional[to] = isOptional && len(f.from[to]) == 1
}

func (f *frame) read(reg int32) thing {
	if reg >= 0 {
		return f.regs[reg]
	}
	switch c := f.fn.Pkg.Flow.Consts[^reg]; {
	case c.Kind == ir.FuncRef:
		return &function{callee: f.prog.Callee(f.fn.Pkg, int32(c.Int))}
	case c.Kind == ir.Unknown || c.Type != 0:
		return nil
	default:
		return constant(c)
	}
}

func (f *frame) readAll(operands []ir.Operand) []thing {
	all := make([]thing, len(operands))
	for i, op := range operands {
		all[i] = f.read(op.Reg)
	}
	return all
}

// define gives the results of an instruction their values. Those that are not given are unknown.
func (f *frame) define(in *ir.Instr, results ...thing) {
	regs := f.regs[in.Dst : in.Dst+int32(in.N)]
	clear(regs)
	copy(regs, results)
}

// execute runs one instruction, and reports whether its block goes on.
func (f *frame) execute(in *ir.Instr) bool {
	switch in.Op {
	case ir.Alloc:
		f.define(in, f.allocate(in))
	case ir.GlobalRef:
		f.define(in, f.global(&f.fn.Pkg.Flow.Globals[in.Index], f.fn))
	case ir.FieldRef:
		f.define(in, f.fieldOf(f.read(in.Args[0].Reg), f.prog.Field(f.fn.Pkg, in.Index)))
	case ir.ElemRef:
		element, exists := f.elementOf(in)
		f.define(in, element)
		return exists
	case ir.Load:
		content, exists := f.load(in)
		f.define(in, content, exists)
	case ir.Store:
		f.store(in)
	case ir.Merge:
		f.define(in, f.merge(in))
	case ir.Convert:
		f.define(in, f.convert(in))
	case ir.Literal:
		f.define(in, f.read(in.Args[0].Reg))
	case ir.Count:
		f.define(in, count(f.read(in.Args[0].Reg)))
	case ir.Compare:
		f.define(in, compare(in, f.read(in.Args[0].Reg), f.read(in.Args[1].Reg)))
	case ir.Not:
		f.define(in, negate(f.read(in.Args[0].Reg)))
	case ir.Assert:
		f.define(in, f.read(in.Args[0].Reg), f.hasType(f.read(in.Args[0].Reg), in.Index))
	case ir.Closure:
		f.define(in, f.closure(in))
	case ir.Call, ir.CallFunc:
		f.define(in, f.call(in)...)
	case ir.Return:
		f.ret(in)
	case ir.Divide, ir.Recover:
		f.define(in)
	}
	return true
}

// ret keeps, of all that a function returns, what says most. The other returns are mostly for errors.
func (f *frame) ret(in *ir.Instr) {
	for i, t := range f.readAll(in.Args) {
		isBesideError := len(in.Args) > 1 && f.fn.ReturnsError() && i < len(in.Args)-1
		switch {
		case !f.returns, isBesideError && f.results[i] == zero:
			f.results[i] = t
		case !isBesideError || t != zero:
			f.results[i] = either(f.results[i], t)
		}
	}
	f.returns = true
	f.otherReturns += program.Order(!hasPaths(f.guards))
}

func (f *frame) closure(in *ir.Instr) thing {
	fn := &function{callee: f.prog.Callee(f.fn.Pkg, in.Index), bound: f.readAll(in.Args), born: f.now()}
	if fn.callee.Method == serveHTTP && len(fn.bound) == 1 && isCode(fn.bound[0]) && structAt(fn.bound[0]) == nil {
		return fn.bound[0] // mux.ServeHTTP does what mux does
	}
	if makesHandlers(f.fn) {
		fn.at = f.calledAt
	}
	return fn
}

func (f *frame) convert(in *ir.Instr) thing {
	t := f.read(in.Args[0].Reg)
	if fn, isFunction := t.(*function); isFunction {
		typed := *fn
		typed.typ = f.prog.NamedType(f.fn.Pkg, f.fn.Regs[in.Dst])
		return &typed
	}
	return t
}

// merge is concatenation or append.
func (f *frame) merge(in *ir.Instr) thing {
	args := f.readAll(in.Args)
	if f.fn.TypeOf(in.Dst).Kind == ir.String {
		return concatenate(args)
	}
	lists := args
	if in.Mode&ir.Spread == 0 {
		lists = []thing{args[0], listOf(args[1:])}
	}
	list := joinLists(lists)
	f.steps += len(list.elements) / keysInStep
	if in.Index&ir.CutsFirst != 0 && len(list.elements) > 0 {
		list.elements = list.elements[1:]
	}
	if in.Index&ir.CutsLast != 0 && len(list.elements) > 0 && !list.isOpen {
		list.elements = list.elements[:len(list.elements)-1]
	}
	return list
}

func count(t thing) thing {
	if list := structAt(t); list != nil && !list.isOpen && len(list.elements) > 0 {
		return constant{Kind: ir.Integer, Int: int64(len(list.elements))}
	} else if t == zero || list != nil && !list.isOpen {
		return zero
	}
	return nil
}

// compare returns whether a relation holds, or nil.
func compare(in *ir.Instr, x, y thing) thing {
	a, isFirstConstant := x.(constant)
	b, isSecondConstant := y.(constant)
	var holds bool
	switch {
	case isFirstConstant && isSecondConstant && a.isExact() && b.isExact():
		if in.Index == ir.Equal {
			holds = a.equals(b)
		} else if a.Kind == ir.Text || b.Kind == ir.Text {
			return nil
		} else {
			holds = a.Int < b.Int || in.Index == ir.LessOrEqual && a.Int == b.Int
		}
	case in.Index != ir.Equal || y != zero || !isNeverNil(x):
		return testOf(in, x, y)
	}
	return truth(holds != (in.Mode&ir.Negated != 0))
}

func negate(t thing) thing {
	switch t := t.(type) {
	case constant:
		return truth(t.Kind != ir.True)
	case *condition:
		return &condition{guards: t.guards, isNegated: !t.isNegated}
	}
	return nil
}

func isNeverNil(t thing) bool {
	switch t.(type) {
	case *cell, *function, *node, *wrapped, *option, nextHandler:
		return true
	}
	return false
}

// hasType returns whether t has the type with an index, or nil.
func (f *frame) hasType(t thing, typ int32) thing {
	o, target := structAt(t), &f.fn.Pkg.Flow.Types[typ]
	_, isChoice := t.(*choice)
	_, isFunction := t.(*function)
	switch {
	case isFunction && target.Kind != ir.Function && target.Kind != ir.Interface && target.Kind != ir.Any:
		return zero
	case isChoice || o == nil || o.typ == nil || o.typ.Pkg == nil || target.Kind == ir.Any:
		return nil
	case target.Kind == ir.Interface:
		return truth(program.Implements(o.typ, f.fn.Pkg.Flow.MethodSets[target.Methods]))
	}
	return truth(o.typ.Name == target.Name)
}
