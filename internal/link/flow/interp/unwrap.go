package interp

import (
	"github.com/errlint/errlint/internal/link/flow/value"
)

// unwrap returns what the method Unwrap or Cause of an error gives, or nil if it has none.
func (f *Frame) unwrap(a *value.Atom, method string) *value.Value {
	switch {
	case a.Has(value.AnyWrap):
		// It is not known how many layers there are.
		return f.dom.Join(a.Value(), f.dom.Bare(a).Value())
	case a.Kind() == value.Opaque && a.Source() == value.FromConstructor:
		return f.dom.Zero
	case a.Kind() == value.Opaque && a.Source().IsSymbolic() && method == "Cause":
		return f.dom.Join(f.dom.Zero, f.dom.Flagged(a, value.ViaCause, 0).Value())
	case a.Kind() == value.Opaque && a.Source().IsSymbolic():
		return f.dom.Join(f.dom.Zero, f.dom.Flagged(a, value.ViaUnwrap, 0).Value())
	case a.Kind() == value.Opaque:
		return f.dom.Join(f.dom.Zero, a.Value())
	case a.Kind() != value.Object:
		return a.Value()
	case a.Type().Model != nil && a.Type().Model.Cause != "":
		return f.dom.ErrorsIn(f.dom.FieldOfObject(a, f.prog.ModelField(a.Type(), a.Type().Model.Cause)))
	}
	if results := f.CallMethod(a, method); len(results) == 1 {
		return f.dom.ErrorsIn(results[0])
	}
	return f.dom.Zero
}

// rootCause is Cause of github.com/pkg/errors.
func (f *Frame) rootCause(x *value.Value, depth int) *value.Value {
	return f.dom.Map(x, func(a *value.Atom) *value.Value {
		switch {
		case a.Has(value.Wrapped):
			return a.Value()
		case a.Kind() == value.Opaque && a.Source().IsSymbolic():
			return f.dom.Flagged(f.dom.Bare(a), value.ViaCause, 0).Value()
		case a.Kind() == value.Object && f.method(a.Type(), "Cause") != nil && depth > 0:
			return f.rootCause(f.unwrap(f.dom.Bare(a), "Cause"), depth-1)
		}
		return f.dom.Bare(a).Value()
	})
}
