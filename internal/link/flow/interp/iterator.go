package interp

import (
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
)

// An iterator of the standard library is an object with a numbered field for each thing that it yields.

// iterator is slices.Values, maps.All and their kin.
func (f *Frame) iterator(m *modelled) *value.Value {
	if len(m.args) == 0 || m.args[0].Contents()&(value.HasTaint|value.HasError|value.HasRequest) == 0 {
		return f.dom.Top
	}
	yields := f.dom.NewObject(nil, 0)
	for i, role := range m.Args {
		part := f.prog.Elem
		if role == framework.Key {
			part = f.prog.Keys
		}
		if role != framework.Ignored {
			yields = f.dom.WithField(yields, f.prog.Numbered(i), f.dom.ElementOf(m.args[0], part))
		}
	}
	return yields.Value()
}

// iterate runs the body of a loop over the iterator v, and reports whether v is one.
func (f *Frame) iterate(c *call, v *value.Value) bool {
	if !v.Is(value.Object) || len(c.args) != 1 || len(c.results) > 0 {
		return false
	}
	for _, body := range c.args[0].Atoms() {
		if body.Kind() != value.Closure || body.Callee().Func == nil {
			continue
		}
		f.runCallbackWith(c, body, c.ops[0].Reg, func(i int) *value.Value { return f.dom.ElementOf(v, f.prog.Numbered(i)) })
	}
	f.give(c)
	return true
}
