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
