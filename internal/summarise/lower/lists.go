package lower

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/ir"
)

// This file keeps as much of the indexes of lists as is needed to put middleware in order.

// direction says whether an index counts down from the end of its list, as in a loop that puts middleware round a handler.
func direction(index ssa.Value) ir.Mode {
	phi, isVariable := index.(*ssa.Phi)
	if isDifference(index) || isVariable && slices.ContainsFunc(phi.Edges, isDifference) {
		return ir.Backward
	}
	return 0
}

func isDifference(v ssa.Value) bool {
	op, ok := v.(*ssa.BinOp)
	return ok && op.Op == token.SUB
}

// position returns the Index of an ElemRef, which is 0 unless the index is constant.
func position(index ssa.Value) int32 {
	if n, isConstant := smallNumber(index); isConstant {
		return ir.FirstElement + n
	}
	return 0
}

func smallNumber(v ssa.Value) (n int32, isConstant bool) {
	c, isConstant := v.(*ssa.Const)
	if !isConstant || c.Value == nil || c.Value.Kind() != constant.Int {
		return 0, false
	}
	number, isExact := constant.Int64Val(c.Value)
	return int32(number), isExact && 0 <= number && number <= math.MaxInt16
}

// cutOf says which ends of a list of functions a slice expression takes one element from, or which ends of a text it cuts.
// It is 0 for any other.
func cutOf(v *ssa.Slice) (cut int32) {
	if _, isText := v.Type().Underlying().(*types.Basic); isText {
		if v.Low != nil {
			cut |= ir.CutsFirst
		}
		if v.High != nil {
			cut |= ir.CutsLast
		}
		return cut
	}
	list, isList := v.Type().Underlying().(*types.Slice)
	if !isList {
		return 0
	}
	if _, ofFunctions := list.Elem().Underlying().(*types.Signature); !ofFunctions {
		return 0
	}
	if n, _ := smallNumber(v.Low); n == 1 {
		cut |= ir.CutsFirst
	}
	if isDifference(v.High) {
		if n, _ := smallNumber(v.High.(*ssa.BinOp).Y); n == 1 {
			cut |= ir.CutsLast
		}
	}
	return cut
}
