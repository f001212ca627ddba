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

	// from holds, for each block, the blocks from which control has come to it.
	from [][]int32
	// isOptional says of each block whether it only runs on one side of a branch that was not decided.
	isOptional []bool
	block      int32
	loops      []*loop // those that the block is in, outermost first

	results []thing
	returns bool
}

// A loop runs once for each element of the lists that its body reads.
type loop struct {
	turn, turns int
	lists       []*object
}

// mostTurns bounds a loop.
const mostTurns = 4096

// runBody runs fn, whose arguments are followed by the variables that it has captured.
func (s *setup) runBody(fn *program.Function, args []thing) []thing {
	f := &frame{
		setup: s, fn: fn, regs: make([]thing, len(fn.Regs)), results: make([]thing, len(fn.Results)),
		from: make([][]int32, len(fn.Blocks)), isOptional: make([]bool, len(fn.Blocks)),
	}
	copy(f.regs[:fn.Params+fn.Captured], args)
	if len(fn.Blocks) > 0 {
		f.from[0] = []int32{-1}
		f.runBlocks(0, int32(len(fn.Blocks)-1))
	}
	return f.results
}

func (f *frame) runBlocks(first, last int32) {
	for b := first; b <= last; b++ {
		latch := slices.Max(append([]int32{-1}, f.fn.Blocks[b].Preds...))
		if latch >= b && len(f.from[b]) > 0 {
			f.runLoop(b, latch)
			b = latch
		} else {
			f.runBlock(b)
		}
	}
}

// runLoop runs the blocks from head to latch, the last of those that go back to head.
func (f *frame) runLoop(head, latch int32) {
	l := new(loop)
	f.loops = append(f.loops, l)
	for ; l.turn == 0 || l.turn < min(l.turns, mostTurns) && f.hasSteps(); l.turn++ {
		entered := slices.Clone(f.from[head])
		clear(f.from[head+1 : latch+1])
		f.runBlock(head)
		f.runBlocks(head+1, latch)
		// A turn that does not come round leaves the variables as they were.
		if len(f.from[head]) > len(entered) {
			f.from[head] = f.from[head][len(entered):]
		}
	}
	f.loops = f.loops[:len(f.loops)-1]
	f.joinAt(head)
}

func (f *frame) runBlock(b int32) {
	if len(f.from[b]) == 0 {
		return
	}
	block := &f.fn.Blocks[b]
	f.block, f.steps = b, f.steps+len(block.Instrs)
	f.joinAt(b)
	for i := range block.Instrs {
		if !f.execute(&block.Instrs[i]) {
			return
		}
	}
	if len(block.Succs) == 2 {
		f.branch(block)
	} else if len(block.Succs) == 1 {
		f.arrive(block.Succs[0], f.isOptional[b])
	}
}

// joinAt gives the phis of a block their values.
func (f *frame) joinAt(b int32) {
	block := &f.fn.Blocks[b]
	var joined []thing
	for _, phi := range block.Instrs {
		if phi.Op != ir.Phi {
			continue
		}
		var t thing
		for i, from := range f.from[b] {
			incoming := f.read(phi.Args[slices.Index(block.Preds, from)].Reg)
			if i > 0 {
				incoming = either(t, incoming)
			}
			t = incoming
		}
		joined = append(joined, t)
	}
	for _, phi := range block.Instrs {
		if phi.Op == ir.Phi {
			f.regs[phi.Dst], joined = joined[0], joined[1:]
		}
	}
}

func (f *frame) branch(block *ir.Block) {
	in := &block.Instrs[len(block.Instrs)-1]
	cond, isDecided := f.read(in.Args[0].Reg).(constant)
	for side, succ := range block.Succs {
		isDebugSide := in.Index == ir.DebugIfTrue+int32(side)
		if isDebugSide || isDecided && (cond.Kind == ir.True) != (side == 0) {
			continue
		}
		// What follows `if err != nil { return }` is as good as sure to run.
		otherGoesOn := len(f.fn.Blocks[block.Succs[1-side]].Succs) > 0 && !f.fn.IsInLoop(f.block)
		f.arrive(succ, f.isOptional[f.block] || !isDecided && otherGoesOn)
	}
}

func (f *frame) arrive(to int32, isOptional bool) {
	f.from[to] = append(f.from[to], f.block)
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
		f.define(in, f.load(in))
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
		f.define(in, compare(&ir.Instr{Index: ir.Equal}, f.read(in.Args[0].Reg), zero))
	case ir.Assert:
		f.define(in, f.read(in.Args[0].Reg), f.hasType(f.read(in.Args[0].Reg), in.Index))
	case ir.Closure:
		f.define(in, &function{callee: f.prog.Callee(f.fn.Pkg, in.Index), bound: f.readAll(in.Args), born: f.now()})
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
	list := new(object)
	for i, arg := range args {
		switch other := structAt(arg); {
		case i > 0 && in.Mode&ir.Spread == 0:
			list.elements = append(list.elements, &cell{content: arg, writes: 1})
		case other != nil:
			list.elements, list.isOpen = append(list.elements, other.elements...), list.isOpen || other.isOpen
		case arg != zero:
			list.isOpen = true
		}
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
			holds = a.Kind == b.Kind && a.Int == b.Int && a.Text == b.Text
		} else {
			holds = a.Int < b.Int || in.Index == ir.LessOrEqual && a.Int == b.Int
		}
	case in.Index != ir.Equal || y != zero || !isNeverNil(x):
		return nil
	}
	return truth(holds != (in.Mode&ir.Negated != 0))
}

func isNeverNil(t thing) bool {
	switch t.(type) {
	case *cell, *function, *node, *wrapped, nextHandler:
		return true
	}
	return false
}

// hasType returns whether t has the type with an index, or nil.
func (f *frame) hasType(t thing, typ int32) thing {
	o, target := structAt(t), &f.fn.Pkg.Flow.Types[typ]
	switch {
	case o == nil || o.typ == nil || o.typ.Pkg == nil || target.Kind == ir.Any:
		return nil
	case target.Kind == ir.Interface:
		return truth(program.Implements(o.typ, f.fn.Pkg.Flow.MethodSets[target.Methods]))
	}
	return truth(o.typ.Name == target.Name)
}
