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
	if results := f.callMethod(a, method); len(results) == 1 {
		return f.dom.ErrorsIn(results[0])
	}
	return f.dom.Zero
}
