package flow

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/model/ir"
)

// Pointers are transparent: a register that holds an address, a map or a channel stands for what is stored there.
// A store therefore changes the register that the address was taken from, and whatever that was loaded from.
// A pointer or a map that the function made also changes where the function has stored it. Other aliases do not.

func (f *frame) definition(reg int32) *ir.Instr {
	if reg < 0 {
		return nil
	}
	return f.fn.defs[reg]
}

// resolve returns the register that reg stands for.
func (f *frame) resolve(reg int32) int32 {
	if to, ok := f.aliases[reg]; ok {
		return to
	}
	return reg
}

func (f *frame) alias(reg, to int32) {
	if to < 0 {
		return
	}
	if f.aliases == nil {
		f.aliases = map[int32]int32{}
	}
	f.aliases[reg] = f.resolve(to)
}

// read returns what is in a register, or at the place that it is.
func (f *frame) read(reg int32) *value {
	if reg < 0 {
		return f.constant(f.fn.pkg, ^reg)
	}
	if def := f.fn.defs[reg]; def != nil {
		switch def.Op {
		case ir.FieldRef:
			return f.fieldOf(f.read(def.Args[0].Reg), f.field(f.fn.pkg, def.Index))
		case ir.ElemRef:
			return f.elementOf(f.read(def.Args[0].Reg), f.keyOf(def))
		case ir.Closure:
			return f.closureOf(def)
		case ir.Call:
			if to, ok := f.aliases[reg]; ok {
				return f.read(to)
			}
		}
	}
	if v := f.st.get(reg); v != nil {
		return v
	}
	return cmp.Or(f.regs[reg], f.top)
}

// operand is read for a value that is handed on.
func (f *frame) operand(reg int32) *value {
	v := f.read(reg)
	if def := f.definition(reg); def != nil && (def.Op == ir.FieldRef || def.Op == ir.ElemRef) {
		v = f.coerce(v, f.fn.Regs[reg], f.site(0))
	} else if def != nil && def.Op == ir.Closure || reg < 0 && v.marks&hasFunc != 0 {
		f.escape(reg, v)
	}
	if f.st.debug {
		return f.defuse(v)
	}
	return v
}

// defuse returns v without anything that must not reach a client.
func (f *frame) defuse(v *value) *value {
	return f.each(f.eachText(v, true, func(*atom) *value { return f.top }), func(a *atom) *value {
		if a.isError() {
			return f.flagged(a, harmless, 0).alone
		}
		return a.alone
	})
}

func (f *frame) keyOf(ref *ir.Instr) *field {
	switch {
	case ref.Index == ir.Keys:
		return f.keys
	case len(ref.Args) < 2:
		return f.elem
	}
	switch key := f.read(ref.Args[1].Reg).single(); {
	case key == nil:
	case key.kind == constant && key.str != "":
		return f.key(key.str)
	case key.isExact():
		return f.key(strconv.FormatInt(key.lo, 10))
	case key.kind == zero:
		return f.key("0")
	}
	return f.elem
}

func (f *frame) closureOf(def *ir.Instr) *value {
	callee := f.callee(f.fn.pkg, def.Index)
	t := traits{kind: closure, callee: callee}
	if callee.Method != "" {
		t.flags = bound
	}
	a := f.atom(t)
	for i, arg := range def.Args {
		keep := followed
		if callee.fn != nil {
			f.prepare(callee.fn)
			keep = callee.fn.keeps()
		}
		// A function that calls itself captures the variable that holds it.
		a = f.withField(a, f.numbered(i), f.shallow(f.simplify(f.read(arg.Reg), keep), deepest-2))
	}
	return a.alone
}

// write changes what is in a register, or at the place that it is.
func (f *frame) write(reg int32, v *value) { f.update(reg, v, true) }

// narrow is write for what a test has shown, which changes nothing for the caller.
func (f *frame) narrow(reg int32, v *value) {
	f.update(reg, v, false)
	f.narrowTexts(reg, v)
}

func (f *frame) update(reg int32, v *value, changes bool) {
	if reg < 0 {
		return
	}
	reg = f.resolve(reg)
	def := f.fn.defs[reg]
	if def == nil {
		f.st.set(reg, v)
		if changes && int(reg) < len(f.mutated) {
			f.mutated[reg] = true
		}
		return
	}
	switch def.Op {
	case ir.FieldRef:
		holder, field := def.Args[0].Reg, f.field(f.fn.pkg, def.Index)
		if changes {
			v = f.putIn(holder, field, v)
		}
		f.updateHolder(holder, field, v, changes)
	case ir.ElemRef:
		if changes {
			f.updateHolder(def.Args[0].Reg, f.keyOf(def), v, true)
		}
	case ir.Closure:
		f.updateCaptured(def, v)
	case ir.Load:
		// The place is changed too, unless it has been given another value since.
		home, loaded := def.Args[0].Reg, f.read(reg)
		if (changes || f.narrowsAt(reg, home)) && f.loadAt(def) == loaded {
			f.update(home, v, changes)
		}
		f.st.set(reg, v)
	case ir.GlobalRef:
		if changes && f.fn.initialises() {
			f.setGlobal(f.fn.pkg, def.Index, v)
		}
		f.assign(reg, v, changes)
	default:
		before := f.read(reg)
		f.assign(reg, v, changes && def.Op == ir.Alloc)
		if changes && v != before {
			f.noteHolder(reg, v)
			f.updateHomes(reg, before, v)
		} else if !changes {
			f.narrowSource(reg, before, v)
		}
	}
}

// assign gives a register a new value on this path. Until the block that made it ends there is only one path, so a
// store can change the register itself, which keeps the state small in a long initialiser.
func (f *frame) assign(reg int32, v *value, stores bool) {
	if stores && f.fn.born[reg] == f.block && f.deferred == nil && f.st.get(reg) == nil {
		f.regs[reg] = v
	} else {
		f.st.set(reg, v)
	}
}

// noteHome remembers that the pointer or map in reg is stored at a place.
func (f *frame) noteHome(reg, place int32) {
	if def := f.definition(reg); def == nil || def.Op != ir.Alloc {
		return
	}
	if f.homes == nil {
		f.homes = map[int32][]int32{}
	}
	f.homes[reg] = append(f.homes[reg], place)
}

// updateHomes changes the places that still hold what the pointer or map in reg was before.
func (f *frame) updateHomes(reg int32, before, v *value) {
	homes := f.homes[reg]
	if len(homes) == 0 || v.marks&(hasText|hasError) == 0 {
		return
	}
	delete(f.homes, reg) // a structure may hold itself
	for _, place := range homes {
		if slices.ContainsFunc(f.read(place).atoms, func(a *atom) bool { return a.alone == before }) {
			f.write(place, v)
		}
	}
	f.homes[reg] = homes
}

// narrowsAt reports whether what a test shows about a loaded value is worth keeping at its place.
func (f *frame) narrowsAt(reg, home int32) bool {
	def := f.definition(home)
	return def == nil || def.Op == ir.Alloc || def.Op == ir.FieldRef && (f.fn.typeOf(reg).Traits&ir.Error != 0 || f.field(f.fn.pkg, def.Index).role != ir.NoRole)
}

func (f *frame) updateHolder(holder int32, field *field, v *value, changes bool) {
	old := f.read(holder)
	kept := old
	if !changes && field.role != ir.NoRole && len(old.atoms) > 1 {
		kept = f.only(old, func(a *atom) bool {
			held := a.fields.get(field)
			return held == nil || slices.ContainsFunc(held.atoms, func(x *atom) bool { return slices.ContainsFunc(v.atoms, x.mayEqual) })
		})
	}
	if kept != old && kept != f.none {
		f.update(holder, kept, false)
	} else if changed := f.withEntry(old, field, v, changes); changed != old {
		f.update(holder, changed, changes)
	}
}

func (f *frame) updateCaptured(def *ir.Instr, v *value) {
	a := v.single()
	if a == nil || a.kind != closure {
		return
	}
	before := f.closureOf(def).atoms[0]
	for i, arg := range def.Args {
		if now := a.fields.get(f.numbered(i)); now != nil && now != before.fields.get(f.numbered(i)) {
			f.write(arg.Reg, now)
		}
	}
}

// withEntry returns holder with v in a field, or among its elements. If force is not set, v only narrows the field.
func (e *engine) withEntry(holder *value, f *field, v *value, force bool) *value {
	worthy := v.marks&(followed|hasRequest) != 0 || f.role != ir.NoRole && v.marks&hasConstant != 0 || f.typ.Traits&ir.Error != 0
	if !force && len(holder.atoms) > 2 {
		return holder
	}
	return e.each(holder, func(a *atom) *value {
		switch a.kind {
		case object:
		case anything, request:
			if !worthy {
				return a.alone
			}
			a = e.atom(traits{kind: object, typ: f.owner, flags: open})
		case unset:
			a = e.atom(traits{kind: object, typ: f.owner})
		case zero:
			if len(holder.atoms) > 1 || !worthy {
				return a.alone
			}
			a = e.atom(traits{kind: object, typ: f.owner})
		default:
			return a.alone
		}
		return e.setEntry(a, f, v).alone
	})
}

func (e *engine) setEntry(a *atom, f *field, v *value) *atom {
	switch {
	case a.typ != nil && a.typ.model != nil && f.inline:
		if whole := v.single(); whole != nil && whole.typ == a.typ {
			return whole
		}
	case a.typ != nil && a.typ.model != nil:
		f = e.modelField(a.typ, f.name)
	case f.keyed && len(a.fields.all()) >= mostKeys && a.fields.get(f) == nil:
		f = e.elem
	}
	if f.elem || f == e.keys {
		v = e.join(cmp.Or(a.fields.get(f), e.none), v)
	}
	if f.role == ir.CodeRole && v.marks&hasConstant != 0 {
		v = e.asCode(v, f.owner)
	}
	// Leaving out what is not known keeps objects small.
	if v == e.top && a.fields.get(f) == nil && (a.has(open) || f.typ.Traits&ir.Error == 0 && !a.isError() && f.role == ir.NoRole && !f.elem && !f.keyed) {
		return a
	}
	return e.withField(a, f, v)
}

// asCode notes in the constants of v the type whose code field first held them.
func (e *engine) asCode(v *value, holder *named) *value {
	return e.each(v, func(a *atom) *value {
		if a.kind != integer && (a.kind != constant || a.str == "") || a.typ != nil {
			return a.alone
		}
		t := a.traits
		t.typ = holder
		return e.of(t)
	})
}

func (e *engine) listOf(elements *value) *value {
	return e.withField(e.atom(traits{kind: object}), e.elem, elements).alone
}
