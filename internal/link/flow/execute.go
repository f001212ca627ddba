package flow

import (
	"github.com/errlint/errlint/internal/model/ir"
)

func (f *frame) execute(in *ir.Instr) {
	switch in.Op {
	case ir.Alloc:
		f.regs[in.Dst] = f.allocate(in)
		f.st.forget(in.Dst)
	case ir.GlobalRef:
		f.regs[in.Dst] = f.global(in)
		f.st.forget(in.Dst)
	case ir.Load:
		f.load(in)
	case ir.Store:
		f.store(in)
	case ir.Merge:
		f.define(in, 0, f.mergeAll(in))
	case ir.Convert:
		f.define(in, 0, f.convert(in))
	case ir.Divide:
		f.define(in, 0, f.divide(f.read(in.Args[0].Reg), f.read(in.Args[1].Reg)))
	case ir.Compare:
		f.compare(in)
	case ir.Not:
		f.negate(in)
	case ir.Assert:
		f.assertion(in)
	case ir.Literal:
		c := f.read(in.Args[0].Reg)
		f.define(in, 0, f.join(c, f.of(traits{kind: text, cause: telling, str: c.atoms[0].str, origin: f.site(in.At)})))
	case ir.Recover:
		f.define(in, 0, f.join(f.zero, f.of(traits{kind: failure, cause: panicked, origin: f.site(in.At)})))
	case ir.Call, ir.CallFunc:
		if in.Mode&ir.Deferred == 0 {
			f.call(in)
		}
	case ir.Defers:
		f.runDefers(in)
	case ir.Return:
		f.ret(in)
	}
}

func (f *frame) allocate(in *ir.Instr) *value {
	t := f.fn.typeOf(in.Dst)
	n := f.namedType(f.fn.pkg, f.fn.Regs[in.Dst])
	switch {
	case in.Index == 1 && t.Traits&ir.Error != 0:
		return f.zero
	case in.Index == 1:
		return f.unset
	case t.Traits&ir.Error != 0:
		return f.of(traits{kind: object, typ: n, origin: f.site(in.At), flags: chosen})
	case t.Traits&ir.Writer != 0:
		return f.join(f.response, f.of(traits{kind: object, typ: n}))
	case t.Kind == ir.Struct || t.Kind == ir.List:
		return f.of(traits{kind: object, typ: n})
	}
	return f.top
}

func (f *frame) store(in *ir.Instr) {
	place, v := in.Args[0].Reg, f.operand(in.Args[1].Reg)
	def := f.definition(place)
	switch {
	case def != nil && def.Op == ir.ElemRef && f.read(def.Args[0].Reg).is(headers):
		f.noteHeader(f.keyOf(def).name, v)
		f.leak(f.print(v, plainly, in.Args[1]), in.Args[1], nil)
		return
	case def == nil && place >= 0 && v.marks&hasError != 0:
		f.assigned = append(f.assigned, assignment{f.site(in.At), v})
	case v == f.truth || v == f.zero && place >= 0 && f.fn.typeOf(place).Kind == ir.Bool:
		// A flag in memory is often set where this function cannot see it.
		v = f.top
	}
	f.write(place, v)
	f.noteHome(in.Args[1].Reg, place)
	if def != nil && def.Op == ir.ElemRef && len(def.Args) == 2 {
		if key := f.operand(def.Args[1].Reg); key.marks&(hasText|hasError) != 0 {
			f.updateHolder(def.Args[0].Reg, f.keys, key, true)
		}
	}
}

// mergeAll is concatenation, append or copy.
func (f *frame) mergeAll(in *ir.Instr) *value {
	v := f.none
	if f.fn.typeOf(in.Dst).Kind == ir.String {
		for _, arg := range in.Args {
			v = f.join(v, f.print(f.operand(arg.Reg), plainly, arg))
		}
		return v
	}
	for i, arg := range in.Args {
		elements := f.operand(arg.Reg)
		if i == 0 || in.Mode&ir.Spread != 0 {
			elements = f.only(f.elementOf(elements, f.elem), func(a *atom) bool { return a.kind != unset })
		}
		v = f.join(v, elements)
	}
	return f.listOf(v)
}

// convert changes a value to or from an error type that is no struct.
func (f *frame) convert(in *ir.Instr) *value {
	return f.each(f.operand(in.Args[0].Reg), func(a *atom) *value {
		if a.kind != object || !a.isError() {
			return a.alone
		}
		if v := a.fields.get(f.underlying); v != nil {
			return v
		}
		if a.typ.kind == ir.Struct || a.typ.kind == ir.List {
			return f.retyped(a, nil).alone
		}
		return f.top
	})
}

func (f *frame) divide(x, y *value) *value {
	divisor := y.single()
	if divisor == nil || !divisor.isExact() || divisor.lo <= 0 {
		return f.top
	}
	return f.each(x, func(a *atom) *value {
		if !a.isExact() {
			return f.top
		}
		return f.derive(f.number(a.lo / divisor.lo))
	})
}

func (f *frame) runDefers(in *ir.Instr) {
	before := f.st
	f.deferred = &before
	for _, arg := range in.Args {
		if f.st.live {
			f.in = f.fn.defers[arg.At]
			f.call(f.in)
		}
	}
}
