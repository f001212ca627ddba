package value

import (
	"cmp"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// CausesOf returns the errors in the fields of a.
func (d *Domain) CausesOf(a *Atom) *Value {
	causes := d.Bottom
	for _, e := range a.fields.All() {
		causes = d.Join(causes, d.Filter(e.Value, (*Atom).IsError))
	}
	return causes
}

// Wrap returns the error a behind one more wrapper, which adds texts and the flags extra.
func (d *Domain) Wrap(a *Atom, how, extra Flags, texts *Value, at program.Site) *Value {
	t := a.traits
	if a.source != FromConstructor || a.kind == Object {
		extra &= Traced
	} else if a.Has(Varying) && !a.Has(AboutInput) {
		extra &^= AboutInput
	}
	t.flags |= how | extra
	if t.flags&Wrapped != 0 {
		t.flags &^= CauseWrapped // Cause stops at the standard library's wrapper
	}
	if how == Wrapped {
		t.flags &^= Traced &^ extra // and so does %+v, unless the wrapper has a stack of its own
	}
	if texts != nil {
		t.inner = d.Join(cmp.Or(t.inner, d.Bottom), texts)
	}
	if !a.Has(AnyWrap) && (a.kind == Object || a.label != "") {
		t.wrappedAt = at
	}
	return d.of(t)
}

// CoerceError returns v as the errors that a register of the type t, named n, holds.
func (d *Domain) CoerceError(v *Value, t *ir.Type, n *program.Named, at program.Site) *Value {
	concrete := t.Kind != ir.Interface && t.Kind != ir.Any && n != nil
	return d.Map(v, func(a *Atom) *Value {
		switch {
		case a.kind == Zero || a.IsError():
			return a.Value()
		case a.kind == Unset && (!concrete || t.Traits&ir.Pointer != 0):
			return d.Zero
		case a.kind == Object && concrete:
			made := a.traits
			made.typ, made.origin, made.flags = n, at, a.flags|Chosen
			return d.of(made)
		case concrete && t.Kind != ir.Struct && a.kind != Unknown:
			return d.WithField(d.atom(traits{kind: Object, typ: n, origin: at, flags: Chosen}), d.prog.Underlying, a.Value()).Value()
		}
		unknown := d.UnknownError(n, FromUnknown, at)
		if concrete && t.Traits&ir.Pointer == 0 {
			return unknown
		}
		return d.Join(d.Zero, unknown)
	})
}

// UnknownError returns an error of which only the type, if that, is known.
func (d *Domain) UnknownError(n *program.Named, c Source, at program.Site) *Value {
	if n != nil && (n.Coded() || n.Decl != nil) {
		return d.of(traits{kind: Object, source: c, typ: n, origin: at, flags: Open})
	}
	return d.of(traits{kind: Opaque, source: c, origin: at})
}

// Bare returns an error without the text that was wrapped around it.
func (d *Domain) Bare(a *Atom) *Atom {
	if !a.Has(AnyWrap) {
		return a
	}
	t := a.traits
	t.flags &^= AnyWrap | Traced
	if a.kind == Object || a.source != FromConstructor || a.label != "" {
		t.inner = nil
	}
	return d.atom(t)
}

// Rewrap returns a inside the wrappers of outer.
func (d *Domain) Rewrap(a, outer *Atom) *Atom {
	if !outer.Has(AnyWrap) {
		return a
	}
	t := a.traits
	t.flags |= outer.flags & (AnyWrap | Traced)
	t.inner = outer.inner
	return d.atom(t)
}

// ErrorsIn returns the errors that v is, or is a list of.
func (d *Domain) ErrorsIn(v *Value) *Value {
	return d.Map(v, func(a *Atom) *Value {
		switch {
		case a.IsError():
			return a.Value()
		case a.kind == Object:
			return d.ErrorsIn(d.elementOfObject(a, d.prog.Elem))
		}
		return d.Zero
	})
}
