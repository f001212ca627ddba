package lower

import (
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// prune drops the instructions that have no effect and whose results nothing with an effect needs.
func prune(fn *ir.Func) {
	blocks := fn.Body()
	definition := make([]*ir.Instr, len(fn.Regs))
	needed := make([]bool, len(fn.Regs)) // by the first result of an instruction
	var work []*ir.Instr
	for b := range blocks {
		for i := range blocks[b].Instrs {
			in := &blocks[b].Instrs[i]
			for r := range int32(in.N) {
				definition[in.Dst+r] = in
			}
			if hasEffect(in.Op) {
				work = append(work, in)
			}
		}
	}
	for len(work) > 0 {
		in := work[len(work)-1]
		work = work[:len(work)-1]
		for _, arg := range in.Args {
			if arg.Reg < 0 {
				continue
			}
			if def := definition[arg.Reg]; def != nil && !hasEffect(def.Op) && !needed[def.Dst] {
				needed[def.Dst] = true
				work = append(work, def)
			}
		}
	}
	for b := range blocks {
		block := &blocks[b]
		kept := block.Instrs[:0]
		for i := range block.Instrs {
			if in := &block.Instrs[i]; hasEffect(in.Op) || in.N > 0 && needed[in.Dst] {
				kept = append(kept, *in)
			}
		}
		block.Instrs = slices.Clip(kept)
	}
}

func hasEffect(op ir.Op) bool {
	switch op {
	case ir.Store, ir.Call, ir.CallFunc, ir.Defers, ir.If, ir.Return, ir.Panic, ir.Recover, ir.Assert:
		return true
	}
	return false
}
