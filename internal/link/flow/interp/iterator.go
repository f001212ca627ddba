package interp

import "github.com/errlint/errlint/internal/link/flow/value"

// An iterator of the standard library is an object with a numbered field for each thing that it yields.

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
