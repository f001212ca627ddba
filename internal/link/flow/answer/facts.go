package answer

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// A fact is what one path shows of a value.
type fact struct {
	kind   factKind
	number int64
}

type factKind uint8

const (
	unknown     factKind = iota
	zero                 // nil, 0, "" or false
	nonZero              // true, a constant text, or something just made
	number               // an integer other than 0
	independent          // an error, or a test of one, that arose after the answer and cannot depend on it
)

func truth(holds bool) fact {
	if holds {
		return fact{kind: nonZero}
	}
	return fact{kind: zero}
}

func (f fact) isConstant() bool { return f.kind != unknown && f.kind != independent }

// facts holds what is known of registers, in their order. It is shared between paths, so it is never changed in place.
type facts []registerFact

type registerFact struct {
	reg int32
	fact
}

func (fs facts) find(reg int32) (int, bool) {
	return slices.BinarySearchFunc(fs, reg, func(f registerFact, reg int32) int { return cmp.Compare(f.reg, reg) })
}

func (fs facts) with(reg int32, f fact) facts {
	i, known := fs.find(reg)
	if known {
		fs = slices.Concat(fs[:i], fs[i+1:])
	}
	if f.kind == unknown {
		return fs
	}
	return slices.Concat(fs[:i], facts{{reg, f}}, fs[i:])
}

func (fs facts) without(drop func(reg int32) bool) facts {
	dropped := func(f registerFact) bool { return drop(f.reg) }
	if !slices.ContainsFunc(fs, dropped) {
		return fs
	}
	return slices.DeleteFunc(slices.Clone(fs), dropped)
}

// key returns a text that is equal for equal facts.
func (fs facts) key() string {
	var key []byte
	for _, f := range fs {
		key = binary.AppendVarint(append(binary.AppendVarint(key, int64(f.reg)), byte(f.kind)), f.number)
	}
	return string(key)
}

// of returns what is known of an operand.
func (g *graph) of(fs facts, reg int32) fact {
	switch k := g.constant(reg); k.Kind {
	case ir.Zero:
		return fact{kind: zero}
	case ir.True, ir.Text, ir.FuncRef:
		return fact{kind: nonZero}
	case ir.Integer:
		return fact{number, k.Int}
	}
	if i, known := fs.find(reg); known {
		return fs[i].fact
	}
	return fact{}
}

// execute returns the facts after an instruction. A call leaves its results unknown.
func (g *graph) execute(fs facts, in *ir.Instr) facts {
	result := fact{}
	switch in.Op {
	case ir.Phi:
		return fs // see cross
	case ir.Store:
		if g.isA(in.Args[0].Reg, ir.Alloc) {
			return fs.with(in.Args[0].Reg, g.of(fs, in.Args[1].Reg))
		}
	case ir.Load:
		if g.isA(in.Args[0].Reg, ir.Alloc) {
			result = g.of(fs, in.Args[0].Reg)
		}
	case ir.Not:
		if result = g.of(fs, in.Args[0].Reg); result.isConstant() {
			result = truth(result.kind == zero)
		}
	case ir.Compare:
		result = compare(in, g.of(fs, in.Args[0].Reg), g.of(fs, in.Args[1].Reg))
	case ir.Call, ir.CallFunc:
		// A callee may change the variables that it is given, or has captured.
		fs = fs.without(func(reg int32) bool {
			return g.isA(reg, ir.Alloc) && (in.Op == ir.CallFunc || slices.ContainsFunc(in.Args, func(arg ir.Operand) bool {
				return arg.Reg == reg || g.isA(arg.Reg, ir.Closure)
			}))
		})
	}
	for i := range int32(in.N) {
		fs, result = fs.with(in.Dst+i, result), fact{}
	}
	return fs
}

func compare(in *ir.Instr, x, y fact) fact {
	negated := in.Mode&ir.Negated != 0
	switch {
	case x.kind == independent && y.kind == zero:
		return x
	case !x.isConstant() || !y.isConstant():
	case in.Index == ir.Equal && (x.kind == zero || y.kind == zero):
		return truth((x.kind == y.kind) != negated)
	case x.kind == nonZero || y.kind == nonZero:
	case in.Index == ir.Equal:
		return truth((x.number == y.number) != negated)
	default:
		return truth((x.number < y.number || in.Index == ir.LessOrEqual && x.number == y.number) != negated)
	}
	return fact{}
}

// cross returns the facts that go along an edge: those of the phis, and those that are still needed.
func (g *graph) cross(fs facts, from, to int32) facts {
	block, after := &g.Blocks[to], fs
	pred := slices.Index(block.Preds, from)
	for _, in := range block.Instrs {
		if in.Op == ir.Phi {
			after = after.with(in.Dst, g.of(fs, in.Args[pred].Reg))
		}
	}
	return after.without(func(reg int32) bool { return g.Last[reg] < g.Reach[to] })
}
