package evidence

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// PicksCodes reports whether fn, which tests an error, picks among constants that look like codes: it stores, returns
// or chooses them, or passes one beside a status. Other arguments do not count, since a log's keys look the same.
func PicksCodes(fn *program.Function) bool {
	var picked []ir.Const
	for in := range fn.Instructions() {
		var constants []ir.Const
		for _, arg := range in.Args {
			if arg.Reg < 0 {
				constants = append(constants, fn.Pkg.Flow.Consts[^arg.Reg])
			}
		}
		picks := in.Op == ir.Store || in.Op == ir.Return || in.Op == ir.Phi || in.Op == ir.Call && slices.ContainsFunc(constants, isStatus)
		for _, c := range constants {
			if picks && isPickedCode(c) && !slices.Contains(picked, c) {
				picked = append(picked, c)
			}
		}
	}
	return len(picked) > 1
}

// isPickedCode leaves out small numbers, which are as often levels of logging.
func isPickedCode(c ir.Const) bool {
	if c.Kind == ir.Integer {
		return c.Int >= 1000
	}
	return isCodeLike(c) || isWord(c.Text)
}

func isStatus(c ir.Const) bool {
	return c.Kind == ir.Integer && c.Name == "" && c.Int >= 200 && c.Int <= 599
}
