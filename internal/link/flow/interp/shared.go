package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file keeps the places in step at which one function has put the same pointer, map or slice:
//
//	part := &Part{}
//	body := Body{Part: part} // body.Part is part
//	sent := body             // and so is sent.Part
//	part.Text = err.Error()  // which changes all three

// A path leads from a register to a place in its value.
type path struct {
	root   int32
	fields []*program.Field
}

func (p path) hasPrefix(q path) bool {
	return p.root == q.root && len(p.fields) >= len(q.fields) && slices.Equal(p.fields[:len(q.fields)], q.fields)
}

func (p path) equal(q path) bool { return len(p.fields) == len(q.fields) && p.hasPrefix(q) }

// A sharer is a place that holds the same reference as the others of its group.
type sharer struct {
	path
	group *ir.Instr // the store that first shared it
}

// mostSharers bounds the places of a function that are kept in step. The latest ones count.
const mostSharers = 64

// pathOf returns the place that a register is, or was loaded from.
func (f *Frame) pathOf(reg int32) path {
	var fields []*program.Field
	for def := f.definition(f.resolve(reg)); isPartOfArg(def); def = f.definition(f.resolve(reg)) {
		switch reg = def.Args[0].Reg; def.Op {
		case ir.FieldRef:
			fields = append(fields, f.prog.Field(f.fn.Pkg, def.Index))
		case ir.ElemRef:
			fields = append(fields, f.keyOf(def))
		}
	}
	slices.Reverse(fields)
	return path{f.resolve(reg), fields}
}

// isReference reports whether copies of the value in reg see each other's changes. The request and the response are
// known by their types, wherever they are.
func (f *Frame) isReference(reg int32) bool {
	if reg < 0 {
		return false
	}
	t := f.fn.TypeOf(reg)
	return (t.Traits&ir.Pointer != 0 || t.Kind == ir.List) && t.Traits&(ir.Writer|ir.Request) == 0
}

// unshare forgets the references that a store of the register stored to place replaces.
func (f *Frame) unshare(place, stored int32) {
	if len(f.sharers) == 0 {
		return
	}
	to := f.pathOf(place)
	if n := len(to.fields); n > 0 && to.fields[n-1].Elem {
		return // the other elements stay
	}
	replacesItself := stored < 0 && len(to.fields) > 0 || f.isReference(stored)
	f.sharers = slices.DeleteFunc(f.sharers, func(s sharer) bool { return s.hasPrefix(to) && (replacesItself || !s.equal(to)) })
}

// share notes the references that the store in has copied: its value, or those in a struct.
func (f *Frame) share(in *ir.Instr) {
	stored := in.Args[1].Reg
	if stored < 0 || in.Args[0].Reg < 0 || !f.isReference(stored) && (len(f.sharers) == 0 || f.fn.TypeOf(stored).Kind != ir.Struct) {
		return
	}
	from, to := f.pathOf(stored), f.pathOf(in.Args[0].Reg)
	if from.root < 0 || to.root < 0 || to.hasPrefix(from) {
		return
	}
	if f.isReference(stored) && !slices.ContainsFunc(f.sharers, func(s sharer) bool { return s.equal(from) }) {
		f.sharers = append(f.sharers, sharer{from, in})
	}
	for _, s := range f.sharers {
		if s.hasPrefix(from) && (f.isReference(stored) || !s.equal(from)) {
			f.sharers = append(f.sharers, sharer{path{to.root, slices.Concat(to.fields, s.fields[len(from.fields):])}, s.group})
		}
	}
	f.sharers = f.sharers[max(0, len(f.sharers)-mostSharers):]
}

// link notes that the instruction by has put the reference at one place in another too.
func (f *Frame) link(from, to path, by *ir.Instr) {
	if len(f.sharers)+2 > mostSharers {
		return
	}
	i := slices.IndexFunc(f.sharers, func(s sharer) bool { return s.equal(from) })
	if i < 0 {
		i, f.sharers = len(f.sharers), append(f.sharers, sharer{from, by})
	}
	f.sharers = append(f.sharers, sharer{to, f.sharers[i].group})
}

// shareAppended notes the pointers that a call of append has put in a list.
func (f *Frame) shareAppended(in *ir.Instr) {
	if f.fn.TypeOf(in.Dst).Kind != ir.List || in.Mode&ir.Spread != 0 || len(in.Args) == 0 {
		return
	}
	for _, element := range in.Args[1:] {
		if f.isReference(element.Reg) && f.fn.TypeOf(element.Reg).Kind == ir.Struct {
			f.link(f.pathOf(element.Reg), path{in.Dst, []*program.Field{f.prog.Elem}}, in)
		}
	}
}

// writeChosen gives the variables that a branch has chosen a pointer from what is stored through it. Any of them may
// be the one.
func (f *Frame) writeChosen(phi *ir.Instr, v *value.Value) {
	for _, arg := range phi.Args {
		if def := f.definition(arg.Reg); def != nil && def.Op == ir.Alloc && f.regs[arg.Reg] != nil {
			f.st.set(arg.Reg, f.dom.Join(f.read(arg.Reg), v))
		}
	}
}

// shareWithCopy notes the references in a struct that a load has copied.
func (f *Frame) shareWithCopy(load *ir.Instr) {
	if len(f.sharers) == 0 || f.isReference(load.Dst) || f.fn.TypeOf(load.Dst).Kind != ir.Struct {
		return
	}
	from := f.pathOf(load.Args[0].Reg)
	for _, s := range f.sharers {
		if s.hasPrefix(from) && !s.equal(from) && len(f.sharers) < mostSharers {
			f.sharers = append(f.sharers, sharer{path{load.Dst, s.fields[len(from.fields):]}, s.group})
		}
	}
}

// writeShared is write for a function in which references are shared.
func (f *Frame) writeShared(reg int32, v *value.Value) {
	changed := f.pathOf(reg)
	var through []sharer
	var before []*value.Value
	for _, s := range f.sharers {
		if changed.hasPrefix(s.path) {
			through, before = append(through, s), append(before, f.readPath(s.path))
		}
	}
	f.update(reg, v, true)
	for i, s := range through {
		now := f.readPath(s.path)
		if now == before[i] || (now.Contents()|before[i].Contents())&(value.HasTaint|value.HasError) == 0 {
			continue
		}
		for _, other := range f.sharers {
			// A place that was given the reference on another branch holds something else.
			if other.group == s.group && !other.equal(s.path) && f.mayHold(other.path, before[i]) {
				f.writePath(other.path, now)
			}
		}
	}
}

func (f *Frame) mayHold(p path, v *value.Value) bool {
	held := f.readPath(p)
	if v.Contents() == 0 && (held.Is(value.Unknown) || held.Is(value.Unset)) {
		return true // a struct leaves out what nothing is known of
	}
	return slices.ContainsFunc(held.Atoms(), func(a *value.Atom) bool { return slices.Contains(v.Atoms(), a) })
}

func (f *Frame) readPath(p path) *value.Value {
	v := f.read(p.root)
	for _, field := range p.fields {
		v = f.partOf(v, field)
	}
	return v
}

func (f *Frame) partOf(v *value.Value, field *program.Field) *value.Value {
	if field.Elem || field.Keyed || field == f.prog.Keys {
		return f.dom.ElementOf(v, field)
	}
	return f.dom.FieldOf(v, field)
}

func (f *Frame) writePath(p path, v *value.Value) {
	if len(p.fields) > 0 {
		last := len(p.fields) - 1
		if last == 0 {
			v = f.putIn(p.root, p.fields[0], v)
		}
		outer := path{p.root, p.fields[:last]}
		f.writePath(outer, f.dom.WithEntry(f.readPath(outer), p.fields[last], v, true))
		return
	}
	f.update(p.root, v, true)
}
