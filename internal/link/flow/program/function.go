package program

import (
	"strings"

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

	generated bool
	firstSpan int32
	print     digest.Sum
}

// Layout is what a function's instructions show without running them.
type Layout struct {
	Blocks  []ir.Block
	Defs    []*ir.Instr // of each register
	Born    []int32     // the block that defines each register
	Last    []int32     // the last block that needs each register
	Reach   []int32     // the first block that each block can lead to
	Defers  []*ir.Instr
	Calls   []*ir.Instr
	numbers map[*ir.Instr]int // of the calls, once asked for
	Size    int
	loops   bool

	Serves     bool // it has a request's context at hand
	TakesError bool
	TestsError bool // it tests which error it has
	parses     bool
	GoesOn     bool // it passes the request on by Next or ServeHTTP

	head, body digest.Sum // its prints, once they are known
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

func (p *Program) Prepare(fn *Function) {
	if fn.Layout != nil {
		return
	}
	blocks := fn.Body()
	l := &Layout{
		Blocks: blocks,
		Defs:   make([]*ir.Instr, len(fn.Regs)), Last: make([]int32, len(fn.Regs)), Reach: make([]int32, len(blocks)),
		Born: make([]int32, len(fn.Regs)), Serves: fn.TakesContext(), TakesError: len(fn.ErrorParams()) > 0,
	}
	fn.Layout = l
	for b := range fn.Blocks {
		block := &fn.Blocks[b]
		l.Size += len(block.Instrs)
		for i := range block.Instrs {
			in := &block.Instrs[i]
			for r := range int32(in.N) {
				l.Defs[in.Dst+r], l.Born[in.Dst+r] = in, int32(b)
			}
			if in.Mode&ir.Deferred != 0 {
				l.Defers = append(l.Defers, in)
			}
			if in.Op == ir.Call || in.Op == ir.CallFunc {
				l.Calls = append(l.Calls, in)
			}
			p.noteFeatures(fn, in)
		}
	}
	fn.findLifetimes()
	fn.findLoops()
}

// findLifetimes works backwards, since a place, a closure, a writer or a text needs what it was made from for as long as
// it is needed itself.
func (fn *Function) findLifetimes() {
	forever := int32(len(fn.Blocks))
	for i := range fn.Params + fn.Captured {
		fn.Last[i] = forever
	}
	for b := len(fn.Blocks) - 1; b >= 0; b-- {
		block := &fn.Blocks[b]
		for i := len(block.Instrs) - 1; i >= 0; i-- {
			in := &block.Instrs[i]
			until := int32(b)
			if in.Mode&ir.Deferred != 0 {
				until = forever
			}
			for j, arg := range in.Args {
				if arg.Reg < 0 {
					continue
				}
				need := until
				switch {
				case in.Op == ir.Phi:
					need = max(need, block.Preds[j])
				case fn.resultDependsOn(in, j):
					need = max(need, fn.Last[in.Dst])
				}
				fn.Last[arg.Reg] = max(fn.Last[arg.Reg], need)
			}
		}
	}
}

func (fn *Function) findLoops() {
	for b := range fn.Blocks {
		fn.Reach[b] = int32(b)
	}
	for changed := true; changed; {
		changed = false
		for b := len(fn.Blocks) - 1; b >= 0; b-- {
			for _, succ := range fn.Blocks[b].Succs {
				fn.loops = fn.loops || int(succ) <= b
				if fn.Reach[succ] < fn.Reach[b] {
					fn.Reach[b], changed = fn.Reach[succ], true
				}
			}
		}
	}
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

// resultDependsOn reports whether using the result of in may go back to its argument j: an address to its struct, a
// chained call to its receiver, or err.Error() to err.
func (fn *Function) resultDependsOn(in *ir.Instr, j int) bool {
	switch {
	case in.N == 0:
		return false
	case in.Op != ir.Call:
		return true
	case j > 0:
		return false
	}
	return fn.TypeOf(in.Dst).Traits&ir.Pointer != 0 || fn.Pkg.Flow.Callees[in.Index].Method == "Error"
}
