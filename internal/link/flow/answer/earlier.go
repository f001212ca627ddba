package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/model/ir"
)

// earlier says which of some acts come before each call of a function. It is worked out once for all calls, since a
// handler can have thousands of both.
type earlier struct {
	*graph
	within [][]*interp.Act // the acts of each block, in their order
	// onSomePath holds, for each block, up to two calls that can run before it. Two show that one is not a given call.
	onSomePath [][]*ir.Instr
	// onEveryPath holds, for each block, the first act that is sure to run before it, or nil.
	onEveryPath []*interp.Act
}

// earlierActs indexes the acts of c that pass a test, and are not deferred.
func (c *course) earlierActs(test func(*interp.Act) bool) *earlier {
	blocks := len(c.Blocks)
	e := &earlier{c.graph, make([][]*interp.Act, blocks), make([][]*ir.Instr, blocks), make([]*interp.Act, blocks)}
	for _, a := range c.acts {
		if a.In.Mode&ir.Deferred == 0 && test(a) {
			block := c.points[a.In].block
			e.within[block] = append(e.within[block], a)
			e.spread(a.In, block)
		}
	}
	for b, parent := range c.parents {
		switch {
		case parent < 0:
		case e.onEveryPath[parent] != nil:
			e.onEveryPath[b] = e.onEveryPath[parent]
		case len(e.within[parent]) > 0:
			e.onEveryPath[b] = e.within[parent][0]
		}
	}
	return e
}

// spread notes a call in the blocks that can follow the block from.
func (e *earlier) spread(call *ir.Instr, from int32) {
	for _, succ := range e.Blocks[from].Succs {
		if len(e.onSomePath[succ]) < 2 && !slices.Contains(e.onSomePath[succ], call) {
			e.onSomePath[succ] = append(e.onSomePath[succ], call)
			e.spread(call, succ)
		}
	}
}

// mayPrecede reports whether one of the acts, other than those of the call in, can come before that call.
func (e *earlier) mayPrecede(in *ir.Instr) bool {
	isOther := func(call *ir.Instr) bool { return call != in }
	return e.firstInBlock(in) != nil || slices.ContainsFunc(e.onSomePath[e.points[in].block], isOther)
}

// surelyBefore returns the first of the acts that every path to in passes, or nil.
func (e *earlier) surelyBefore(in *ir.Instr) *interp.Act {
	if a := e.onEveryPath[e.points[in].block]; a != nil {
		return a
	}
	return e.firstInBlock(in)
}

// firstInBlock returns the first act in the block of in, if it comes before in, and otherwise nil.
func (e *earlier) firstInBlock(in *ir.Instr) *interp.Act {
	at := e.points[in]
	acts := e.within[at.block]
	if len(acts) == 0 || e.points[acts[0].In].index >= at.index {
		return nil
	}
	return acts[0]
}
