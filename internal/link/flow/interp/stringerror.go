package interp

import (
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// putInString notes the texts that the conversion in has made a coded error of, as Broken(err.Error()) does.
// Such an error is its own message field.
func (f *Frame) putInString(in *ir.Instr) {
	n := f.prog.NamedType(f.fn.Pkg, f.fn.Regs[in.Dst])
	if n == nil || n.Kind != ir.String || n.Traits&ir.Error == 0 || !n.Coded() {
		return
	}
	field, op := f.prog.TextField(n), ir.Operand{Reg: nowhere.Reg, At: in.At}
	var puts []Event
	made := f.dom.EachTaint(f.read(in.Dst), true, func(t *value.Atom) *value.Value {
		put, isNew := f.dom.MarkPut(t, field)
		if isNew {
			puts = append(puts, Event{Kind: PutEvent, Subject: put, At: f.anchor(t, op), Write: f.site(in.At)})
		}
		return put.Value()
	})
	f.define(in, 0, made)
	for _, ev := range puts {
		for _, a := range made.Atoms() {
			if a.Kind() == value.Object && a.Value().Holds(value.HasTaint, func(t *value.Atom) bool { return t == ev.Subject }) {
				ev.Holder = a
				f.record(ev)
			}
		}
	}
}
