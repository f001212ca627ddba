package interp

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file notes what a function leaves in the state of a request. reader.go follows it from there.

// A Slot is a place in which a handler can leave something for later. The zero Slot is the value of a panic.
type Slot struct {
	Field *program.Field // in any value of its struct
	Key   string         // of the request's store or context, as [ir.KeyText] spells it
}

// IsPanic reports whether s is the value of a panic.
func (s Slot) IsPanic() bool { return s == Slot{} }

// IsChannel reports whether s is a field that holds a channel. Its reader runs beside the handlers, and not after them.
func (s Slot) IsChannel() bool { return s.Field != nil && s.Field.Type.Traits&ir.Channel != 0 }

// Stored is a value that a context leaves in a slot.
type Stored struct {
	Slot  Slot
	Value *value.Value
	At    program.Site
}

// A deposit is a store to a slot. It waits for the end of its block, in which it may be overwritten.
type deposit struct {
	Stored
	news *value.Value // the part of the value that the source spells
	op   ir.Operand   // where it does
	in   *ir.Instr
}

// isWorthLeaving reports whether a client could learn of a failure from v.
func isWorthLeaving(v *value.Value) bool {
	return v.Contents()&(value.HasTaint|value.HasError|value.HasCode) != 0 ||
		v.Holds(value.HasConstant, func(a *value.Atom) bool { return a.IsSpelt() && a.Label() != "" })
}

// leave notes a store to a slot. replaces says that nothing stays of what was there.
func (f *Frame) leave(slot Slot, held, news *value.Value, op ir.Operand, replaces bool) {
	if replaces {
		f.deposits = slices.DeleteFunc(f.deposits, func(d deposit) bool { return d.Slot == slot })
	}
	if !f.st.debug && f.setting().reader == nil && isWorthLeaving(news) {
		f.deposits = append(f.deposits, deposit{Stored{slot, held, f.site(cmp.Or(op.At, f.in.At))}, news, op, f.in})
	}
}

// flushDeposits follows the deposits of a block to their readers.
func (f *Frame) flushDeposits() {
	for _, d := range f.deposits {
		f.Stored = append(f.Stored, d.Stored)
		f.in = d.in
		for _, r := range f.readersOf(d.Slot) {
			if f.isReadBy(r) {
				f.followTo(r, d)
			}
		}
	}
	f.deposits = f.deposits[:0]
}

// leaveStored notes that the instruction in has stored v.
func (f *Frame) leaveStored(in *ir.Instr, v *value.Value) {
	place, from := in.Args[0].Reg, in.Args[1]
	def := f.definition(from.Reg)
	if isAppend := def != nil && def.Op == ir.Merge && f.fn.TypeOf(from.Reg).Kind == ir.List && len(def.Args) > 0; !isAppend {
		f.leaveAt(place, v, v, from, true)
		return
	}
	for _, element := range def.Args[1:] {
		news := f.read(element.Reg)
		if def.Mode&ir.Spread != 0 {
			f.leaveAt(place, news, news, element, false)
		} else if isWorthLeaving(news) {
			f.leaveAt(place, f.dom.ListOf(news), news, element, false)
		}
	}
}

// isOnChannelWithReader reports whether a store of v at the place ref sends it on a channel whose reader takes it away.
func (f *Frame) isOnChannelWithReader(ref *ir.Instr, v *value.Value) bool {
	if ref == nil || ref.Op != ir.ElemRef || ref.Args[0].Reg < 0 || f.fn.TypeOf(ref.Args[0].Reg).Traits&ir.Channel == 0 {
		return false
	}
	fields := f.pathOf(ref.Args[0].Reg).fields
	return len(fields) > 0 && isWorthLeaving(v) && f.readersOf(Slot{Field: fields[len(fields)-1]}) != nil
}

// leaveChanged notes that a callee has put some of its other arguments in the one that b binds.
func (f *Frame) leaveChanged(c *call, b binding) {
	for i, op := range c.ops {
		if op.Reg != b.reg && b.value.Contents()&c.args[i].Contents()&(value.HasTaint|value.HasError) != 0 {
			f.leaveAt(b.reg, b.value, c.args[i], op, false)
		}
	}
}

// leaveAt notes a store to each field that place is, or is a part of. held is what place is given: the
// readers see nothing of what other stores have left beside it, for which those answer.
func (f *Frame) leaveAt(place int32, held, news *value.Value, op ir.Operand, replaces bool) {
	if len(f.deposits) == 0 && !isWorthLeaving(news) {
		return
	}
	def := f.definition(place)
	for ; isPartOfArg(def); def = f.definition(def.Args[0].Reg) {
		switch def.Op {
		case ir.ElemRef:
			held = f.dom.WithEntry(f.dom.Top, f.keyOf(def), held, true)
		case ir.FieldRef:
			field := f.prog.Field(f.fn.Pkg, def.Index)
			if mayHoldState(field.Owner) && (!f.isFresh(def) || f.spends(field)) {
				f.leave(Slot{Field: field}, held, news, op, replaces)
			}
			held = f.dom.WithEntry(f.dom.Top, field, held, true)
		}
		replaces = false
	}
	if slot, ok := f.borrowed(def); ok {
		f.leave(slot, held, news, op, replaces)
	}
}

// isPartOfArg reports whether def gives a part of its first argument, or what is stored there.
func isPartOfArg(def *ir.Instr) bool {
	return def != nil && (def.Op == ir.FieldRef || def.Op == ir.ElemRef || def.Op == ir.Load)
}

// mayHoldState reports whether n is a struct whose readers can be seen, and is not itself what is left.
func mayHoldState(n *program.Named) bool { return n != nil && n.Pkg != nil && n.Traits&ir.Error == 0 }

// isFresh reports whether ref is a field of a struct that this function has made, which no other is waiting to read.
func (f *Frame) isFresh(ref *ir.Instr) bool {
	for ref != nil && ref.Op == ir.FieldRef {
		ref = f.definition(ref.Args[0].Reg)
	}
	return ref != nil && ref.Op == ir.Alloc
}

// UseStore is a call that puts a value in the request's store or context, or gets one from there.
func (m *LibraryCall) UseStore() {
	f := m.frame
	slot, isKnown := m.slotOfKey()
	kept := m.ArgWith(framework.Kept)
	if isKnown && kept >= 0 {
		f.leave(slot, m.args[kept], m.args[kept], m.ops[kept], true)
		f.lend(slot, m.ops[kept].Reg)
	} else if isKnown {
		if left := f.recall(slot); left != nil {
			f.giveLeft(m.call, left)
			return
		}
	}
	m.ForgetTargets()
	f.giveError(m.call, f.arising(m.call, value.FromLibrary, m.Callee), f.dom.Top)
}

// giveLeft gives what is in a store, with the flag or the error that says so.
func (f *Frame) giveLeft(c *call, left *value.Value) {
	if len(c.results) == 2 && f.resultType(c, 1).Kind != ir.Bool {
		f.give(c, left, f.dom.Zero)
	} else {
		f.give(c, left, f.dom.Boolean(left != f.dom.Zero, left == f.dom.Zero))
	}
}

// slotOfKey returns the slot that a call of a store names, if its key is one constant.
func (m *LibraryCall) slotOfKey() (Slot, bool) {
	f := m.frame
	i := m.ArgWith(framework.Key)
	if i < 0 || m.args[i].Single() == nil {
		return Slot{}, false
	}
	typ := ""
	if reg := m.ops[i].Reg; reg >= 0 {
		typ = f.fn.TypeOf(reg).Name
	}
	switch key := m.args[i].Single(); {
	case key.IsExact() || key.Kind() == value.Zero:
		return Slot{Key: ir.KeyText(typ, strconv.FormatInt(key.Lo(), 10))}, true
	case key.IsSpelt():
		return Slot{Key: ir.KeyText(typ, key.Text())}, true
	}
	return Slot{}, false
}

// recall notes that a key or a panic is read. It returns what is there in a walk, and otherwise nil.
func (f *Frame) recall(slot Slot) *value.Value {
	if r := f.setting().reader; r != nil && r.Slot == slot {
		if f.walk != nil {
			f.walk.current.x.RanNext = true
		}
		return f.setting().left
	}
	if f.walk != nil {
		return f.walk.recall(slot)
	}
	if !f.st.debug {
		f.Recalled = append(f.Recalled, slot)
	}
	return nil
}

// recovered is a call of recover.
func (f *Frame) recovered(in *ir.Instr) *value.Value {
	if left := f.recall(Slot{}); left != nil {
		return left
	}
	return f.dom.Join(f.dom.Zero, f.dom.NewOpaqueError(value.FromPanic, value.Provenance{At: f.site(in.At)}, 0).Value())
}

// throw is a panic. One that only passes a panic on, or tells net/http to drop the connection, leaves nothing.
func (f *Frame) throw(thrown ir.Operand, at int32) {
	isPassedOn := func(a *value.Atom) bool { return a.Source() == value.FromPanic || a.Label() == framework.AbortHandler }
	if !f.st.debug && !f.panicsAt.IsValid() && !slices.ContainsFunc(f.read(thrown.Reg).Atoms(), isPassedOn) {
		f.panicsAt = f.site(at)
	}
	v := f.dom.Filter(f.operand(thrown.Reg), func(a *value.Atom) bool {
		return (a.IsError() || a.Kind() == value.Object || a.Kind() == value.Taint) && !isPassedOn(a)
	})
	f.leave(Slot{}, v, v, thrown, true)
}
