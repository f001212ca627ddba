package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// takeChanges records what a callee did to, and found out about, its arguments.
func (f *Frame) takeChanges(c *call, ctx *Context) {
	fn, out := ctx.Func, ctx.Out()
	for i, v := range out.changed {
		at := i
		if i >= int(fn.Params) {
			at = len(c.ops) - len(out.changed) + i
		} else if fn.Variadic && i == int(fn.Params)-1 {
			continue
		}
		if v != nil && c.ops[at].Reg >= 0 && (v != f.dom.Top || c.args[at] != f.dom.Top) && !fn.IsSilent() {
			c.changes = append(c.changes, binding{c.ops[at].Reg, f.adopt(v, c, ctx)})
		}
	}
	f.forgetUntypedTargets(c, fn)
	if out.chains && len(c.ops) > 0 && fn.TypeOf(0).Traits&(ir.Pointer|ir.Error) == ir.Pointer {
		c.chains = c.ops[0].Reg
	}
	if out.ifTrue == nil && fn.Debug == ir.NoDebugSide {
		return
	}
	c.test = &test{yes: side{debug: fn.Debug == ir.DebugIfTrue}, no: side{debug: fn.Debug == ir.DebugIfFalse}}
	for i, yes := range out.ifTrue {
		if yes != nil && i < len(c.ops) && fn.TypeOf(int32(i)).Traits&ir.Error != 0 {
			c.test.yes.narrows = append(c.test.yes.narrows, binding{c.ops[i].Reg, yes})
			c.test.no.narrows = append(c.test.no.narrows, binding{c.ops[i].Reg, out.ifFalse[i]})
			c.test.yes.failing = !yes.Is(value.Zero)
		}
	}
}

// adopt returns a value that comes out of a callee as the caller sees it.
func (f *Frame) adopt(v *value.Value, c *call, ctx *Context) *value.Value {
	if v.Contents()&(value.HasError|value.HasTaint|value.HasConstant) == 0 {
		return v
	}
	given := value.Contents(0)
	for _, arg := range c.args {
		given |= arg.Contents()
	}
	fn := ctx.Func
	constructs := onlyConstructs(fn, v)
	validates := v.Contents()&value.HasError != 0 && f.prog.IsValidator(fn)
	v = f.dom.Map(v, func(a *value.Atom) *value.Value {
		switch {
		case a.Kind() == value.Integer && !slices.Contains(c.args, a.Value()):
			return f.dom.Flagged(a, value.Derived, 0).Value()
		case a.Kind() == value.Opaque && ctx.Wrote && len(fn.Results) == 1 && a.Origin().Func == fn && a.IsOfEncoder():
			// The result of a function that writes a body is that of the write, encoding included.
			return f.dom.NewOpaqueError(value.FromWrite, a.From(), 0).Value()
		case !a.IsError() || a.Source() != value.FromConstructor && fn.Pkg.Own:
			return a.Value()
		case f.walk != nil && f.walk.isOfNext(a):
			return a.Value()
		case given&value.HasError != 0 && slices.ContainsFunc(c.args, func(arg *value.Value) bool { return arg.HoldsError(a) }):
			return a.Value()
		}
		// A fixed error in the place of the one that was given is the callee's choice, under any status.
		if isFixedError(a) && fn.TakesError && given&value.HasError != 0 && fn.Pkg.Own {
			return a.Value()
		}
		if a.Label() == "" && (constructs || !fn.Pkg.Own && f.fn.Pkg.Own) {
			a = f.dom.Relocated(a, f.site(c.in.At), f.calleeOf(c))
		}
		switch {
		case constructs:
			return a.Value()
		case validates && given&value.HasRequest != 0:
			return f.dom.Flagged(a, value.AboutInput, value.Chosen).Value()
		case validates:
			return f.dom.Flagged(a, value.Parsing, value.Chosen).Value()
		}
		return f.dom.Flagged(a, 0, value.Chosen).Value()
	})
	if given&value.HasError == 0 {
		return v
	}
	return f.dom.EachTaint(v, true, func(a *value.Atom) *value.Value { return f.restamp(a, c).Value() })
}

// onlyConstructs reports whether fn, in returning v, only puts what it is given into an error.
func onlyConstructs(fn *program.Function, v *value.Value) bool {
	if len(fn.Results) != 1 || v.Is(value.Zero) && !fn.TakesError || v.Contents()&value.HasError == 0 {
		return false
	}
	for i := range fn.Params {
		t := fn.TypeOf(i)
		if t.Kind == ir.String || t.Kind == ir.Any || t.Traits&(ir.Error|ir.Coded) != 0 || fn.Variadic {
			makesOneError := v.Single() != nil && len(fn.Blocks) == 1
			return fn.Size <= program.SmallSize && (fn.TakesError || makesOneError || v.Atoms()[0].IsCoded())
		}
	}
	return false
}

func (f *Frame) calleeOf(c *call) *program.Callee {
	if c.in.Op != ir.Call {
		return nil
	}
	return f.prog.Callee(f.fn.Pkg, c.in.Index)
}

// restamp moves the conversion of a text that a callee made from an argument to that argument.
func (f *Frame) restamp(a *value.Atom, c *call) *value.Atom {
	if a.Has(value.InHelper) || !a.Conversion().IsValid() || a.Conversion().Func == f.fn {
		return a
	}
	from := -1
	for i, arg := range c.args {
		if !arg.HoldsOrigin(a.Origin()) {
			continue
		}
		if arg.Holds(value.HasTaint, func(x *value.Atom) bool {
			return x.Kind() == value.Taint && x.Origin() == a.Origin() && x.Conversion() == a.Conversion()
		}) {
			return a
		}
		if from < 0 && arg.Holds(value.HasError, func(x *value.Atom) bool { return x.IsError() && x.Value().HoldsOrigin(a.Origin()) }) {
			from = i
		}
	}
	if from < 0 {
		return a
	}
	a = f.stamp(f.dom.Flagged(a, value.Indirect, 0), ir.Operand{Reg: c.ops[from].Reg, At: cmp.Or(c.ops[from].At, c.in.At)})
	if !slices.ContainsFunc(c.args[from].Atoms(), (*value.Atom).IsError) {
		return f.dom.Flagged(a, value.Enclosed, 0)
	}
	return a
}

// isFixedError reports whether a is a plain error with a constant text, which the function at hand made or named.
func isFixedError(a *value.Atom) bool {
	return a.Kind() == value.Opaque && a.Has(value.Chosen) && !a.Has(value.Varying) && a.Inner() == nil
}
