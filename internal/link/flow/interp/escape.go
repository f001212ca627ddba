package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// A variable whose address goes where the flow does not follow may hold anything afterwards, so no branch is dead on
// its account:
//
//	page := 1
//	param(r, "page", &page) // takes an empty interface
//	if page > 1 {

// forgetTargets forgets what is known of the variables whose addresses a call of unread code is given.
func (f *Frame) forgetTargets(c *call, skipReceiver bool) {
	for i := range c.ops {
		if i > 0 || !skipReceiver {
			f.forgetTarget(c, i)
		}
	}
}

// forgetUntypedTargets does the same for the addresses that fn takes as interfaces. What it stores there, after
// an assertion or by reflection, does not show in its outcome.
func (f *Frame) forgetUntypedTargets(c *call, fn *program.Function) {
	for i := int(fn.FirstParam()); i < len(c.ops)-int(fn.Captured); i++ {
		isExtra := fn.Variadic && i >= int(fn.Params)-1
		isChanged := slices.ContainsFunc(c.changes, func(b binding) bool { return b.reg == c.ops[i].Reg })
		if (isExtra || fn.TypeOf(int32(i)).Kind == ir.Any) && !isChanged && !fn.IsSilent() {
			f.forgetTarget(c, i)
		}
	}
}

func (f *Frame) forgetTarget(c *call, i int) {
	if !f.isAddress(c.ops[i].Reg) {
		return
	}
	if unknown := f.overwritten(c.args[i]); unknown != c.args[i] {
		c.changes = append(c.changes, binding{c.ops[i].Reg, unknown})
	}
}

// forgetStoredTarget forgets a number, a flag or a text whose address is stored, as in []any{&page}.
func (f *Frame) forgetStoredTarget(reg int32) {
	if def := f.definition(reg); def != nil && def.Op == ir.Alloc && isChoice(f.fn.TypeOf(reg)) {
		f.update(reg, f.overwritten(f.read(reg)), true)
	}
}

// isAddress reports whether a register holds the address of a variable or a field, or a pointer that the caller has given.
func (f *Frame) isAddress(reg int32) bool {
	if def := f.definition(reg); def != nil {
		return def.Op == ir.Alloc || def.Op == ir.FieldRef
	}
	return reg >= 0 && f.fn.TypeOf(reg).Traits&(ir.Pointer|ir.Error|ir.Serves) == ir.Pointer
}

// overwritten returns what a variable may hold once unknown code has had its address. The parts of an answer stay, since
// code that is given one only reads it.
func (f *Frame) overwritten(v *value.Value) *value.Value {
	return f.dom.Map(v, func(a *value.Atom) *value.Value {
		switch {
		case a.Kind() <= value.String:
			return f.dom.Top
		case a.Kind() != value.Object || a.IsError():
			return a.Value()
		}
		for _, entry := range a.Fields().All() {
			if entry.Field.Role == ir.NoRole && isChoice(&entry.Field.Type) {
				a = f.dom.WithField(a, entry.Field, f.overwritten(entry.Value))
			}
		}
		return f.dom.Flagged(a, value.Open, 0).Value()
	})
}
