package flow

import (
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// function is a function whose body is known.
type function struct {
	*ir.Func
	pkg   *pkg
	index int

	*layout            // nil until the function is first entered
	contexts  int      // how many it has
	unsettled int      // how many of those wait for a recursion to settle
	called    bool     // something was seen to call it with arguments of its own
	reached   bool     // a context of it counts towards the result
	root      *context // the function on its own
}

// layout is what a function's instructions show without running them.
type layout struct {
	defs   []*ir.Instr // of each register
	born   []int32     // the block that defines each register
	last   []int32     // the last block that needs each register
	reach  []int32     // the first block that each block can lead to
	defers []*ir.Instr
	size   int
	loops  bool

	serves     bool // it has a request's context at hand
	takesError bool
	testsError bool // it tests which error it has
	parses     bool
	goesOn     bool // it passes the request on by Next or ServeHTTP
}

// small is the size up to which a function is looked at afresh for every constant that it is given.
const small = 60

func (fn *function) typeOf(reg int32) *ir.Type { return &fn.pkg.Flow.Types[fn.Regs[reg]] }

func (fn *function) resultType(i int) *ir.Type { return &fn.pkg.Flow.Types[fn.Results[i]] }

func (fn *function) shortName() string { return fn.Name[strings.LastIndexByte(fn.Name, '.')+1:] }

// firstParam is the index of the first parameter after the receiver.
func (fn *function) firstParam() int32 { return int32(order(fn.Method)) }

func (fn *function) generated() bool {
	at := fn.pkg.Flow.Spans[fn.At]
	return at.Line > 0 && fn.pkg.Flow.Files[at.File].Generated
}

// returnsError reports whether the last result is an error.
func (fn *function) returnsError() bool {
	return len(fn.Results) > 0 && fn.resultType(len(fn.Results)-1).Traits&ir.Error != 0
}

// errorParams returns the parameters, apart from the receiver, that are errors or lists of them.
func (fn *function) errorParams() []int32 {
	var params []int32
	for i := fn.firstParam(); i < fn.Params; i++ {
		if fn.typeOf(i).Traits&(ir.Error|ir.Errors) != 0 {
			params = append(params, i)
		}
	}
	return params
}

// takesContext reports whether a parameter or a captured variable belongs to a request.
func (fn *function) takesContext() bool {
	for i := range fn.Params + fn.Captured {
		if t := fn.typeOf(i); t.Traits&ir.Serves != 0 && t.Kind != ir.Function {
			return true
		}
	}
	return false
}

func (e *engine) prepare(fn *function) {
	if fn.layout != nil {
		return
	}
	l := &layout{
		defs: make([]*ir.Instr, len(fn.Regs)), last: make([]int32, len(fn.Regs)), reach: make([]int32, len(fn.Blocks)),
		born: make([]int32, len(fn.Regs)), serves: fn.takesContext(), takesError: len(fn.errorParams()) > 0,
	}
	fn.layout = l
	for b := range fn.Blocks {
		block := &fn.Blocks[b]
		l.size += len(block.Instrs)
		for i := range block.Instrs {
			in := &block.Instrs[i]
			for r := range int32(in.N) {
				l.defs[in.Dst+r], l.born[in.Dst+r] = in, int32(b)
			}
			if in.Mode&ir.Deferred != 0 {
				l.defers = append(l.defers, in)
			}
			e.noteHabits(fn, in)
		}
	}
	fn.findLifetimes()
	fn.findLoops()
}

// findLifetimes works backwards, since a place, a closure, a writer or a text needs what it was made from for as long as
// it is needed itself.
func (fn *function) findLifetimes() {
	forever := int32(len(fn.Blocks))
	for i := range fn.Params + fn.Captured {
		fn.last[i] = forever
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
				case in.N > 0 && (in.Op != ir.Call || j == 0 && (fn.typeOf(in.Dst).Traits&ir.Pointer != 0 || fn.pkg.Flow.Callees[in.Index].Method == "Error")):
					need = max(need, fn.last[in.Dst])
				}
				fn.last[arg.Reg] = max(fn.last[arg.Reg], need)
			}
		}
	}
}

func (fn *function) findLoops() {
	for b := range fn.Blocks {
		fn.reach[b] = int32(b)
	}
	for changed := true; changed; {
		changed = false
		for b := len(fn.Blocks) - 1; b >= 0; b-- {
			for _, succ := range fn.Blocks[b].Succs {
				fn.loops = fn.loops || int(succ) <= b
				if fn.reach[succ] < fn.reach[b] {
					fn.reach[b], changed = fn.reach[succ], true
				}
			}
		}
	}
}

// leadsTo reports whether block to can run after block from.
func (fn *function) leadsTo(from, to int32) bool {
	seen := map[int32]bool{}
	work := []int32{from}
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		for _, succ := range fn.Blocks[b].Succs {
			if succ == to {
				return true
			}
			if !seen[succ] && fn.reach[succ] <= to {
				seen[succ] = true
				work = append(work, succ)
			}
		}
	}
	return false
}
