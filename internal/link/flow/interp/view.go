package interp

import (
	"cmp"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the map in which a controller collects what is to be rendered or encoded.

// EntryOfView returns the entry of its receiver's view that a call sends.
func (m *LibraryCall) EntryOfView() Piece {
	f := m.frame
	p := Piece{Op: ir.Operand{Reg: nowhere.Reg, At: m.in.At}, Role: framework.Encoded, Style: Encoded, Value: f.dom.Top}
	if view := f.prog.FieldNamed(m.Framework.View); view != nil {
		p.Value = f.dom.ElementOf(f.dom.FieldOf(m.args[0], view), f.prog.Key(m.Entry))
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
		f.leak(Printer{f}.PrintPiece(Piece{Op: op, Role: framework.Rendered, Style: Templated, Value: v}), op, &sink{name: served.View})
	}
}
