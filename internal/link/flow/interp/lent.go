package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// Middleware may lend a variable or a map to the next handler, through the request's store. Pointers are transparent,
// so that is the slot of its key:
//
//	ctx = context.WithValue(ctx, key{}, &err) // in the reader
//	*ctx.Value(key{}).(*error) = fault        // in a handler

// A loan is a register of this function that is in the request's store.
type loan struct {
	slot Slot
	reg  int32
}

// isLendable reports whether reg is a reference whose contents have no fields to be slots.
func (f *Frame) isLendable(reg int32) bool {
	return f.isReference(reg) && f.fn.TypeOf(reg).Kind != ir.Struct
}

// lend notes that the register reg is put in a slot.
func (f *Frame) lend(slot Slot, reg int32) {
	if f.isLendable(reg) && len(f.prog.AftermathOf(f.fn).HandOns) > 0 {
		f.loans = append(f.loans, loan{slot, reg})
		f.Lent = append(f.Lent, slot)
	}
}

// takeBack gives what this function has lent its value after the next handler: the one that it is being walked with or,
// where others answer for it, a spent one.
func (f *Frame) takeBack() {
	for _, l := range f.loans {
		if r := f.setting().reader; r != nil && r.Slot == l.slot {
			f.write(l.reg, f.setting().left)
		} else if slices.ContainsFunc(f.readersOf(l.slot), func(r *Reader) bool { return r.Func == f.fn }) {
			f.write(l.reg, f.spent(f.fn.TypeOf(l.reg)))
		}
	}
}

// borrowed returns the slot that def has taken a reference from, by asserting the type of what a store gave.
func (f *Frame) borrowed(def *ir.Instr) (Slot, bool) {
	if def == nil || def.Op != ir.Assert || !f.isLendable(def.Dst) {
		return Slot{}, false
	}
	get := f.definition(def.Args[0].Reg)
	if get == nil || get.Op != ir.Call {
		return Slot{}, false
	}
	callee := f.prog.Callee(f.fn.Pkg, get.Index)
	if callee.Model.Row == nil || callee.Model.Does != framework.Store {
		return Slot{}, false
	}
	m := f.libraryCall(&call{in: get, ops: get.Args, args: make([]*value.Value, len(get.Args))}, callee)
	for i, op := range get.Args {
		m.args[i] = f.read(op.Reg)
	}
	return m.slotOfKey()
}
