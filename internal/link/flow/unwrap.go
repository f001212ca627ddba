package flow

// bare returns an error without the text that was wrapped around it.
func (d *domain) bare(a *atom) *atom {
	if !a.has(anyWrap) {
		return a
	}
	t := a.traits
	t.flags &^= anyWrap | traced
	if a.kind == object || a.cause != made || a.label != "" {
		t.inner = nil
	}
	return d.atom(t)
}

// rewrap returns a inside the wrappers of outer.
func (d *domain) rewrap(a, outer *atom) *atom {
	if !outer.has(anyWrap) {
		return a
	}
	t := a.traits
	t.flags |= outer.flags & (anyWrap | traced)
	t.inner = outer.inner
	return d.atom(t)
}

// unwrap returns what the method Unwrap or Cause of an error gives, or nil if it has none.
func (f *frame) unwrap(a *atom, method string) *value {
	switch {
	case a.has(anyWrap):
		// It is not known how many layers there are.
		return f.join(a.alone, f.bare(a).alone)
	case a.kind == failure && a.cause == made:
		return f.zero
	case a.kind == failure && a.cause.standsIn() && method == "Cause":
		return f.join(f.zero, f.flagged(a, viaCause, 0).alone)
	case a.kind == failure && a.cause.standsIn():
		return f.join(f.zero, f.flagged(a, viaUnwrap, 0).alone)
	case a.kind == failure:
		return f.join(f.zero, a.alone)
	case a.kind != object:
		return a.alone
	case a.typ.model != nil && a.typ.model.Cause != "":
		return f.errorsIn(f.fieldOfObject(a, f.modelField(a.typ, a.typ.model.Cause)))
	}
	if results := f.callMethod(a, method); len(results) == 1 {
		return f.errorsIn(results[0])
	}
	return f.zero
}

// errorsIn returns the errors that v is, or is a list of.
func (e *engine) errorsIn(v *value) *value {
	return e.each(v, func(a *atom) *value {
		switch {
		case a.isError():
			return a.alone
		case a.kind == object:
			return e.errorsIn(e.elementOfObject(a, e.elem))
		}
		return e.zero
	})
}

// rootCause is Cause of github.com/pkg/errors.
func (f *frame) rootCause(x *value, depth int) *value {
	return f.each(x, func(a *atom) *value {
		switch {
		case a.has(wrapped):
			return a.alone
		case a.kind == failure && a.cause.standsIn():
			return f.flagged(f.bare(a), viaCause, 0).alone
		case a.kind == object && a.typ.method("Cause") != nil && depth > 0:
			return f.rootCause(f.unwrap(f.bare(a), "Cause"), depth-1)
		}
		return f.bare(a).alone
	})
}
