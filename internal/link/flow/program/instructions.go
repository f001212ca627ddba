package program

import (
	"iter"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// Instructions returns the instructions of fn, in the order of its blocks.
func (fn *Function) Instructions() iter.Seq[*ir.Instr] {
	return func(yield func(*ir.Instr) bool) {
		for _, block := range fn.Body() {
			for i := range block.Instrs {
				if !yield(&block.Instrs[i]) {
					return
				}
			}
		}
	}
}

// NumberOfCall returns the index of in among the calls of fn, or -1.
func (fn *Function) NumberOfCall(in *ir.Instr) int {
	const fewCalls = 64
	if len(fn.Calls) <= fewCalls {
		return slices.Index(fn.Calls, in)
	}
	if fn.numbers == nil {
		fn.numbers = make(map[*ir.Instr]int, len(fn.Calls))
		for i, call := range fn.Calls {
			fn.numbers[call] = i + 1
		}
	}
	return fn.numbers[in] - 1
}

// StoredBefore returns the register that was last stored at the place which a load reads, or -1 if that depends on the path.
func (fn *Function) StoredBefore(load *ir.Instr) int32 {
	isBefore := false
	for b := fn.Born[load.Dst]; b >= 0; b = fn.Blocks[b].Preds[0] {
		instrs := fn.Blocks[b].Instrs
		for i := len(instrs) - 1; i >= 0; i-- {
			if in := &instrs[i]; isBefore && in.Op == ir.Store && in.Args[0].Reg == load.Args[0].Reg {
				return max(in.Args[1].Reg, -1)
			}
			isBefore = isBefore || &instrs[i] == load
		}
		if preds := fn.Blocks[b].Preds; len(preds) != 1 || preds[0] >= b {
			break
		}
	}
	return -1
}

// HolderOf returns the register whose field an instruction loads, or -1 if it does something else.
func (fn *Function) HolderOf(in *ir.Instr) int32 {
	if in.Op != ir.Load || in.Args[0].Reg < 0 {
		return -1
	}
	if ref := fn.Defs[in.Args[0].Reg]; ref != nil && ref.Op == ir.FieldRef {
		return max(ref.Args[0].Reg, -1)
	}
	return -1
}
