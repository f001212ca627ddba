package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file gives a reader of a field its value. Where the reader is walked for it, the value is put in the struct when the next handler
// returns, so that the reader can test it and overwrite it as it would any other. In all other runs the field is
// spent: whoever put something there answers for it, and the reader must not be blamed as well.

// seesLeft reports whether, in the walk of a reader, the current instruction runs after the value has been left.
func (f *Frame) seesLeft() bool {
	r := f.setting().reader
	return r.Slot.Field == nil || r.Slot.IsChannel() || f.fn != r.Func || f.prog.AftermathOf(f.fn).Instrs[f.in]
}

// fillParams fills the slot in the arguments of a function that a reader calls.
func (f *Frame) fillParams() {
	r := f.setting().reader
	if r == nil || r.Slot.Field == nil || f.fn == r.Func {
		return
	}
	for reg := range f.fn.Params + f.fn.Captured {
		if f.holdsField(reg, r.Slot.Field) {
			f.regs[reg] = f.filled(f.regs[reg], r.Slot.Field, f.setting().left, false)
		}
	}
}

// fillAfter fills the slots that this function reads, as far as the instruction in has changed or shown them.
func (f *Frame) fillAfter(in *ir.Instr) {
	r, spends := f.setting().reader, f.interp.spends[f.fn]
	if r == nil && spends == nil && f.loans == nil || !f.st.live {
		return
	}
	handsOn := slices.Contains(f.prog.AftermathOf(f.fn).HandOns, in)
	if handsOn {
		f.takeBack()
	}
	for _, field := range spends {
		if handsOn && f.spends(field) {
			f.fill(0, int32(len(f.regs)), field, f.spent(&field.Type), true)
		}
	}
	switch {
	case r == nil || r.Slot.Field == nil:
	case handsOn:
		f.fill(0, int32(len(f.regs)), r.Slot.Field, f.setting().left, true)
	case in.Op != ir.Alloc && f.seesLeft():
		f.fill(in.Dst, in.Dst+int32(in.N), r.Slot.Field, f.setting().left, false)
	}
}

// fill puts v in a field of the structs in a range of registers.
func (f *Frame) fill(from, to int32, field *program.Field, v *value.Value, overwrites bool) {
	for reg := from; reg < to; reg++ {
		def := f.definition(reg)
		isEmbedded := def != nil && def.Op == ir.FieldRef && def == f.in && field.Owner.Kind == ir.Struct
		if f.regs[reg] == nil && !isEmbedded || !f.holdsField(reg, field) {
			continue
		}
		if before := f.read(reg); before != f.dom.Zero && before != f.dom.Bottom {
			if after := f.filled(before, field, v, overwrites); after != before {
				f.write(reg, after)
			}
		}
	}
}

func (f *Frame) holdsField(reg int32, field *program.Field) bool {
	return f.fn.TypeOf(reg).Name == field.Owner.Name
}

// filled returns holder with v in a field. Unless it overwrites, what is known to be there stays.
func (f *Frame) filled(holder *value.Value, field *program.Field, v *value.Value, overwrites bool) *value.Value {
	if !holder.Is(value.Object) {
		holder = f.dom.Join(holder, f.dom.Top)
	}
	return f.dom.Map(holder, func(a *value.Atom) *value.Value {
		switch {
		case a.Kind() == value.Unknown:
			a = f.dom.NewObject(field.Owner, value.Open)
		case a.Kind() != value.Object || !overwrites && (a.Fields().Get(field) != nil || !a.Has(value.Open)):
			return a.Value()
		}
		return f.dom.WithField(f.dom.Flagged(a, value.Open, 0), field, v).Value()
	})
}

// spends reports whether this function is a reader of a field, and is not being walked for it.
func (f *Frame) spends(field *program.Field) bool {
	r := f.setting().reader
	return slices.Contains(f.interp.spends[f.fn], field) && (r == nil || r.Slot.Field != field)
}

// spent returns the value of a slot of the type t, whose contents are judged where they were put in.
func (f *Frame) spent(t *ir.Type) *value.Value {
	judged := f.dom.NewOpaqueError(value.FromUnknown, value.Provenance{}, value.Sanitized).Value()
	switch {
	case t.Traits&ir.Errors != 0:
		return f.dom.ListOf(judged)
	case t.Traits&ir.Error != 0:
		return f.dom.Join(f.dom.Zero, judged)
	}
	return f.dom.Top
}

// receivedAt returns what has been sent on the channel at the place ref, in the walk of its reader, and otherwise nil.
func (f *Frame) receivedAt(ref *ir.Instr) *value.Value {
	r := f.setting().reader
	if r == nil || !r.Slot.IsChannel() || ref == nil || ref.Op != ir.FieldRef || f.prog.Field(f.fn.Pkg, ref.Index) != r.Slot.Field {
		return nil
	}
	return f.setting().left
}

// spentAt returns the value of the place ref if it is a field that this function spends, and otherwise nil.
func (f *Frame) spentAt(ref *ir.Instr) *value.Value {
	if ref == nil || ref.Op != ir.FieldRef || f.interp.spends[f.fn] == nil {
		return nil
	}
	if field := f.prog.Field(f.fn.Pkg, ref.Index); f.spends(field) {
		return f.spent(&field.Type)
	}
	return nil
}
