package flow

import (
	"cmp"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// fieldOf returns a field of everything that holder may be.
func (e *engine) fieldOf(holder *value, f *field) *value {
	if f.typ.Traits&ir.Errors != 0 && f.owner != nil {
		if served := framework.OfContext(f.owner.name); served != nil && served.Attached == f.owner.name+"."+f.name {
			return e.of(traits{kind: failure, cause: attached, str: served.Name})
		}
	}
	if holder == e.top {
		return holder
	}
	v := e.each(holder, func(a *atom) *value { return e.fieldOfAtom(a, f) })
	if v == e.none && holder != e.none {
		return e.top
	}
	return v
}

func (e *engine) fieldOfAtom(a *atom, f *field) *value {
	isError := f.typ.Traits&ir.Error != 0
	switch a.kind {
	case zero:
		return e.none
	case unset, request:
		return a.alone
	case object:
		return e.fieldOfObject(a, f)
	case text:
		if a.cause == stack || f.typ.Kind != ir.Int && f.typ.Kind != ir.Bool && !isError {
			return a.alone
		}
	case fetched:
		if f.name == "Body" || f.name == "Status" || f.name == "StatusCode" {
			return e.of(traits{kind: text, cause: upstream, origin: a.origin, callee: a.callee})
		}
	case failure:
		switch {
		case isError:
			return e.retyped(a, nil).alone
		case f.inline:
			return a.alone
		case f.role == ir.MessageRole && (f.typ.Kind == ir.String || f.typ.Kind == ir.Any):
			return e.markerOf(a).alone
		case a.cause == input:
			return e.request
		}
	}
	return e.top
}

func (e *engine) fieldOfObject(a *atom, f *field) *value {
	if a.typ != nil && a.typ.model != nil {
		if f.inline {
			return a.alone
		}
		f = e.modelField(a.typ, f.name)
	}
	v := a.fields.get(f)
	switch {
	case f.role == ir.CodeRole && a.isCoded() && (v == e.top || v == nil && a.has(open)):
		// Which code it is does not matter to a response that sends it as a success.
		return e.join(e.top, e.of(traits{kind: text, cause: codedText, origin: a.origin, typ: a.typ}))
	case v == nil && a.has(open) && a.isError() && f.typ.Traits&ir.Error != 0 && f.typ.Kind == ir.Interface:
		// The cause of an error that stands in for others stands in for their causes.
		return e.join(e.zero, e.of(traits{kind: failure, cause: cmp.Or(a.cause, unseen), origin: a.origin, flags: viaUnwrap}))
	case v == nil && a.isError() && !a.has(open) && f.typ.Kind == ir.String:
		return e.zero
	case v == nil:
		return e.missing(a)
	case f.role == ir.StatusRole && a.marks&hasCode != 0:
		return e.derive(v)
	}
	return v
}

// derive marks the integers in v as looked up, not given.
func (d *domain) derive(v *value) *value {
	return d.each(v, func(a *atom) *value {
		if a.kind == integer {
			return d.flagged(a, derived, 0).alone
		}
		return a.alone
	})
}

func (e *engine) retyped(a *atom, typ *named) *atom {
	t := a.traits
	t.typ = typ
	return e.atom(t)
}

// elementOf returns the elements that holder may have under a key.
func (e *engine) elementOf(holder *value, key *field) *value {
	if holder == e.top {
		return holder
	}
	return e.each(holder, func(a *atom) *value {
		switch a.kind {
		case zero, unset:
			return e.unset
		case request, text:
			return a.alone
		case failure:
			return e.retyped(a, nil).alone
		case object:
			return e.elementOfObject(a, key)
		}
		return e.top
	})
}

func (e *engine) elementOfObject(a *atom, key *field) *value {
	if key == e.keys {
		return cmp.Or(a.fields.get(key), e.top)
	}
	if v := a.fields.get(key); v != nil && !key.elem {
		return e.join(v, cmp.Or(a.fields.get(e.elem), e.none))
	}
	v := e.none
	for _, entry := range a.fields.all() {
		if key.elem && entry.field != e.keys || entry.field.elem {
			v = e.join(v, entry.value)
		}
	}
	if v == e.none || a.has(open) || !key.elem {
		v = e.join(v, e.missing(a))
	}
	return v
}

func (f *frame) load(in *ir.Instr) {
	f.regs[in.Dst] = f.loadAt(in)
	f.st.forget(in.Dst)
	f.noteHolder(in.Dst, f.regs[in.Dst])
	ref := f.definition(in.Args[0].Reg)
	if ref != nil && ref.Op == ir.ElemRef && f.fn.Variadic && ref.Args[0].Reg == f.fn.Params-1 && f.read(ref.Args[0].Reg) == f.of(traits{kind: object}) {
		f.st.live = false // the caller gave no such argument
	}
	if ref == nil || ref.Op != ir.ElemRef || len(ref.Args) != 2 {
		f.define(in, 1, f.top)
		return
	}
	table, key := f.read(ref.Args[0].Reg).single(), f.keyOf(ref)
	// Only a table that is known in full says whether a key is in it.
	switch x := f.read(ref.Args[1].Reg); {
	case x.marks&hasError != 0 && table != nil && table.kind == anything && f.homeOf(ref.Args[0].Reg) != "":
		f.decide(in, 1, ref.Args[1].Reg, x, f.splitByRegistry(x, f.homeOf(ref.Args[0].Reg)))
		if f.fn.typeOf(in.Dst).Kind == ir.Int {
			f.define(in, 0, f.join(f.top, f.of(traits{kind: text, cause: codedText})))
		}
	case table == nil || table.kind != object || table.label == "" || table.has(open):
		f.define(in, 1, f.top)
	case x.marks&hasError != 0 && table.fields.get(f.keys) != nil:
		s := f.splitByAny(x, table.fields.get(f.keys), false)
		s.no = f.only(s.no, func(a *atom) bool { return a.has(anyWrap) || a.label == "" || !table.fields.get(f.keys).holdsError(a) })
		f.decide(in, 1, ref.Args[1].Reg, x, s)
	case !key.elem && table.fields.get(f.elem) == nil:
		f.define(in, 1, f.boolean(table.fields.get(key) != nil, table.fields.get(key) == nil))
	default:
		f.define(in, 1, f.top)
	}
}

// homeOf returns the package of the variable that a register was loaded from, or "".
func (f *frame) homeOf(reg int32) string {
	if load := f.definition(reg); load != nil && load.Op == ir.Load {
		if ref := f.definition(load.Args[0].Reg); ref != nil && ref.Op == ir.GlobalRef {
			return f.fn.pkg.Flow.Globals[ref.Index].Pkg
		}
	}
	return ""
}

// loadAt returns the value that a Load would give now.
func (f *frame) loadAt(in *ir.Instr) *value {
	place := in.Args[0].Reg
	v := f.read(place)
	ref := f.definition(place)
	switch {
	case ref == nil:
	case ref.Op == ir.ElemRef && v.marks&hasConstant != 0:
		v = f.derive(v)
	case ref.Op == ir.FieldRef && v.marks&hasText != 0 && f.fn.typeOf(in.Dst).Traits&ir.Error == 0 && in.At != 0:
		// Taking the text out of an error is turning the error into text.
		v = f.eachText(v, false, func(t *atom) *value {
			if t.put != nil || t.conv.valid() && !f.answersFor(t) {
				return t.alone
			}
			return f.stamp(t, ir.Operand{Reg: place, At: in.At}).alone
		})
	case ref.Op == ir.FieldRef && f.fn.typeOf(in.Dst).Traits&ir.Error != 0 && v.is(anything):
		// A library that returns its error in a field, as a query builder does.
		if field := f.field(f.fn.pkg, ref.Index); field.owner != nil && f.isLibrary(packageOf(field.owner.name)) {
			raw := f.of(traits{kind: failure, cause: library, origin: f.site(in.At), str: field.owner.name + "." + field.name})
			v = f.join(f.only(v, func(a *atom) bool { return a.kind != anything }), f.join(f.zero, raw))
		}
	}
	return f.coerce(v, f.fn.Regs[in.Dst], f.site(in.At))
}

// isLibrary reports whether a package is one whose errors are raw: it is not read, and is no framework.
func (p *program) isLibrary(path string) bool {
	return p.byPath[path] == nil && !p.isOwn(path) && framework.OfPackage(path) == nil
}

// coerce adds to v what its static type shows. at is where an error that is not known would come from.
func (f *frame) coerce(v *value, typ int32, at site) *value {
	t := &f.fn.pkg.Flow.Types[typ]
	switch {
	case t.Kind == ir.Function && v != f.unset:
		return v
	case t.Traits&ir.Error != 0:
		return f.coerceError(v, t, f.namedType(f.fn.pkg, typ), at)
	case v == f.none:
		return v
	}
	if v != f.top && v.is(unset) {
		v = f.join(v, f.top)
	}
	if t.Traits&(ir.Writer|ir.Request) == 0 {
		return v
	}
	v = f.only(v, func(a *atom) bool { return a.kind != anything })
	if t.Traits&ir.Writer != 0 {
		v = f.join(v, f.response)
	}
	if t.Traits&ir.Request != 0 {
		v = f.join(v, f.request)
	}
	return v
}

func (f *frame) coerceError(v *value, t *ir.Type, n *named, at site) *value {
	concrete := t.Kind != ir.Interface && t.Kind != ir.Any && n != nil
	return f.each(v, func(a *atom) *value {
		switch {
		case a.kind == zero || a.isError():
			return a.alone
		case a.kind == unset && (!concrete || t.Traits&ir.Pointer != 0):
			return f.zero
		case a.kind == object && concrete:
			made := a.traits
			made.typ, made.origin, made.flags = n, at, a.flags|chosen
			return f.of(made)
		case concrete && t.Kind != ir.Struct && a.kind != anything:
			return f.withField(f.atom(traits{kind: object, typ: n, origin: at, flags: chosen}), f.underlying, a.alone).alone
		}
		unknown := f.unknownError(n, unseen, at)
		if concrete && t.Traits&ir.Pointer == 0 {
			return unknown
		}
		return f.join(f.zero, unknown)
	})
}

// unknownError returns an error of which only the type, if that, is known.
func (e *engine) unknownError(n *named, c cause, at site) *value {
	if n != nil && (n.coded() || n.decl != nil) {
		return e.of(traits{kind: object, cause: c, typ: n, origin: at, flags: open})
	}
	return e.of(traits{kind: failure, cause: c, origin: at})
}

func isRequestName(name string) bool {
	return strings.HasSuffix(name, "Request") || strings.HasSuffix(name, "Req")
}

func (e *engine) constant(k *pkg, i int32) *value {
	if k.consts == nil {
		k.consts = make([]*value, len(k.Flow.Consts))
	}
	if k.consts[i] != nil {
		return k.consts[i]
	}
	c := k.Flow.Consts[i]
	v := e.top
	switch c.Kind {
	case ir.Zero:
		v = e.zero
	case ir.True:
		v = e.truth
	case ir.Integer:
		v = e.of(traits{kind: integer, lo: c.Int, hi: c.Int, label: c.Name})
	case ir.Text:
		v = e.of(traits{kind: constant, str: c.Text, label: c.Name})
	case ir.FuncRef:
		v = e.of(traits{kind: closure, callee: e.callee(k, int32(c.Int))})
	}
	if n := e.namedType(k, c.Type); n != nil {
		v = e.withField(e.atom(traits{kind: object, typ: n, label: c.Name, flags: chosen}), e.underlying, e.asCode(v, n)).alone
	}
	k.consts[i] = v
	return v
}
