package interp

import (
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// A substitution puts real errors in the place of a symbolic one.
type substitution struct {
	symbolic *value.Atom
	errors   *value.Value
}

// RunWith runs the context c again, as if errors were what its symbolic error stands for. That shows what a middleware,
// an interceptor or an adapter makes of a handler's error. The new context is not remembered.
func (e *Interpreter) RunWith(c *Context, symbolic *value.Atom, errors *value.Value) *Context {
	again := new(newContext(c.Func, c.args, c.setting))
	again.substitution = &substitution{symbolic, errors}
	e.solve(again)
	return again
}

// substitute applies the context's substitution to a value of the type t. A framework's own holder of errors stays
// symbolic, until the error is taken out of it.
func (f *Frame) substitute(v *value.Value, t *ir.Type) *value.Value {
	if f.ctx == nil || f.ctx.substitution == nil || t.Kind != ir.Interface && t.Kind != ir.Any {
		return v
	}
	s := f.ctx.substitution
	return f.dom.Map(v, func(a *value.Atom) *value.Value {
		if a.Kind() == value.Opaque && a.Source() == s.symbolic.Source() && a.Origin() == s.symbolic.Origin() {
			return s.errors
		}
		return a.Value()
	})
}

// FinalStatus returns the statuses that a context may have set when it returns, or nil.
func (c *Context) FinalStatus() *value.Value { return c.Out().Reply.status }
