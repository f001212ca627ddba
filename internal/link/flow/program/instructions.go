package program

import (
	"iter"

	"github.com/errlint/errlint/internal/model/ir"
)

// Instructions returns the instructions of fn, in the order of its blocks.
func (fn *Function) Instructions() iter.Seq[*ir.Instr] {
	return func(yield func(*ir.Instr) bool) {
		for b := range fn.Blocks {
			for i := range fn.Blocks[b].Instrs {
				if !yield(&fn.Blocks[b].Instrs[i]) {
					return
				}
			}
		}
	}
}
