package interp

import (
	"cmp"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the map in which a controller collects what is to be rendered or encoded.

// entryOf returns the entry of its receiver's view that a call sends.
func (f *Frame) entryOf(m *modelled) piece {
	p := piece{op: ir.Operand{Reg: nowhere.Reg, At: m.in.At}, role: framework.Encoded, style: Encoded, raw: f.dom.Top}
	if view := f.prog.FieldNamed(m.Framework.View); view != nil {
		p.raw = f.dom.ElementOf(f.dom.FieldOf(m.args[0], view), f.prog.Key(m.Entry))
	}
	return p
}

// renderStored sends v if the instruction in stores it in a view, under a key that only a page uses.
func (f *Frame) renderStored(in *ir.Instr, v *value.Value) {
	entry := f.definition(in.Args[0].Reg)
	if entry == nil || entry.Op != ir.ElemRef || v.Contents()&(value.HasTaint|value.HasError) == 0 {
		return
	}
	load := f.definition(entry.Args[0].Reg)
	if load == nil || load.Op != ir.Load {
		return
	}
	ref := f.definition(load.Args[0].Reg)
	if ref == nil || ref.Op != ir.FieldRef {
		return
	}
	view := f.prog.Field(f.fn.Pkg, ref.Index)
	if view.Owner == nil {
		return
	}
	if served := framework.OfContext(view.Owner.Name); served != nil && view.Is(served.View) && !served.SendsEntry(f.keyOf(entry).Name) {
		op := ir.Operand{Reg: in.Args[1].Reg, At: cmp.Or(in.Args[1].At, in.At)}
		f.out.Wrote = true
		f.leak(f.textOfPiece(piece{op: op, role: framework.Rendered, style: Templated, raw: v}), op, &sink{name: served.View})
	}
}
