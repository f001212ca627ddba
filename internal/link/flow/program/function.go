package program

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// Function is a function whose body is known.
type Function struct {
	*ir.Func
	Pkg   *Package
	index int

	*Layout     // nil until the function is prepared
	ID      int // counts the functions of the program

	isPrepared  atomic.Bool
	initialises bool
	generated   bool
	firstSpan   int32
	print       digest.Sum
}

// SmallSize is the size up to which a function is looked at afresh for every constant that it is given.
const SmallSize = 60

func (fn *Function) TypeOf(reg int32) *ir.Type { return &fn.Pkg.Flow.Types[fn.Regs[reg]] }

func (fn *Function) ResultType(i int) *ir.Type { return &fn.Pkg.Flow.Types[fn.Results[i]] }

func (fn *Function) ShortName() string { return fn.Name[strings.LastIndexByte(fn.Name, '.')+1:] }

// FirstParam is the index of the first parameter after the receiver.
func (fn *Function) FirstParam() int32 { return int32(Order(fn.Method)) }

func (fn *Function) IsGenerated() bool { return fn.generated }

// ReturnsError reports whether the last result is an error.
func (fn *Function) ReturnsError() bool {
	return len(fn.Results) > 0 && fn.ResultType(len(fn.Results)-1).Traits&ir.Error != 0
}

// ErrorParams returns the parameters, apart from the receiver, that are errors or lists of them.
func (fn *Function) ErrorParams() []int32 {
	var params []int32
	for i := fn.FirstParam(); i < fn.Params; i++ {
		if fn.TypeOf(i).Traits&(ir.Error|ir.Errors) != 0 {
			params = append(params, i)
		}
	}
	return params
}

// TakesContext reports whether a parameter or a captured variable belongs to a request.
func (fn *Function) TakesContext() bool {
	for i := range fn.Params + fn.Captured {
		if t := fn.TypeOf(i); t.Traits&ir.Serves != 0 && t.Kind != ir.Function {
			return true
		}
	}
	return false
}

// IsInLoop reports whether a block can run again after it has run.
func (fn *Function) IsInLoop(block int32) bool {
	isHead := slices.ContainsFunc(fn.Blocks[block].Preds, func(pred int32) bool { return pred >= block })
	return isHead || fn.Reach[block] < block
}

// LeadingTo says of each block whether one of some others can run after it.
func (fn *Function) LeadingTo(targets []int32) []bool {
	leads := make([]bool, len(fn.Blocks))
	work := slices.Clone(targets)
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		for _, pred := range fn.Blocks[b].Preds {
			if pred >= 0 && !leads[pred] {
				leads[pred] = true
				work = append(work, pred)
			}
		}
	}
	return leads
}

// LeadsTo reports whether block to can run after block from.
func (fn *Function) LeadsTo(from, to int32) bool {
	seen := map[int32]bool{}
	work := []int32{from}
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		for _, succ := range fn.Blocks[b].Succs {
			if succ == to {
				return true
			}
			if !seen[succ] && fn.Reach[succ] <= to {
				seen[succ] = true
				work = append(work, succ)
			}
		}
	}
	return false
}
