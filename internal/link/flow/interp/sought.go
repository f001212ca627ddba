package interp

import (
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// Some code looks in an error for a type that its caller chooses. That type is then part of the context's setting:
//
//	func Has[E error](err error) bool         // a type argument
//	func As(err error, target any) bool       // a target that is handed on
//	func (e *shell) As(target any) bool       // which errors.As does too

// soughtBy returns the type that a call asks fn to look for, or nil.
func (f *Frame) soughtBy(c *call, fn *program.Function) *Assertable {
	if callee := f.calleeOf(c); callee != nil && callee.TypeArg != 0 && (fn.TakesError || fn.TakesAny()) {
		return f.chosenType(callee.TypeArg)
	}
	isTest := len(fn.Results) == 1 && fn.ResultType(0).Kind == ir.Bool
	if !isTest || !fn.TakesError && !isAsMethod(fn) {
		return nil
	}
	for i := fn.FirstParam(); i < fn.Params && int(i) < len(c.ops); i++ {
		if reg := c.ops[i].Reg; reg >= 0 && fn.TypeOf(i).Kind == ir.Any && mayBeTarget(f.fn.TypeOf(reg)) {
			return f.chosenType(f.fn.Regs[reg])
		}
	}
	return nil
}

// mayBeTarget reports whether a value of the type t can be the target of errors.As.
func mayBeTarget(t *ir.Type) bool {
	return t.Kind == ir.Any || t.Traits&ir.Pointer != 0 && (t.Traits&ir.Error != 0 || t.Kind == ir.Interface)
}

// chosenType returns the type with index typ or, for a type parameter or an empty interface, the one that the caller
// looks for, which may be nil.
func (f *Frame) chosenType(typ int32) *Assertable {
	if f.fn.Pkg.Flow.Types[typ].Kind == ir.Any {
		return f.setting().sought
	}
	return f.interp.AssertableOf(f.fn.Pkg, typ)
}

// assertable is chosenType, but for a type parameter that is not known, which then matches as an empty interface does.
func (f *Frame) assertable(typ int32) *Assertable {
	if chosen := f.chosenType(typ); chosen != nil {
		return chosen
	}
	return f.interp.AssertableOf(f.fn.Pkg, typ)
}

func isAsMethod(fn *program.Function) bool {
	return fn.Method && fn.Params == 2 && len(fn.Results) == 1 && fn.ShortName() == "As" && fn.TypeOf(1).Kind == ir.Any
}

// assertsTarget runs an assertion by which an As method asks what its target points to, and reports whether in is one.
func (f *Frame) assertsTarget(in *ir.Instr) bool {
	const target = 1
	sought := f.setting().sought
	if sought == nil || in.Args[0].Reg != target || !isAsMethod(f.fn) {
		return false
	}
	holds := f.fn.Pkg.Flow.Types[in.Index].Name == sought.Name
	f.define(in, 0, f.dom.Top)
	f.alias(in.Dst, target)
	f.condition(in, 1, f.dom.Boolean(holds, !holds), nil)
	return true
}

// askItself runs the As method of the error a, if it has one. It returns what the method puts in the target, and
// whether it may decline.
func (f *Frame) askItself(a *value.Atom, target *Assertable) (found *value.Value, mayDecline bool) {
	fn, receiver := f.methodOf(a, "As")
	if fn == nil || !isAsMethod(fn) {
		return f.dom.Bottom, true
	}
	out := f.outcomeOf(fn, []*value.Value{receiver, f.dom.Top}, setting{sought: target}).Out()
	if !out.Returns || out.Results[0] == f.dom.Zero || out.changed == nil || out.changed[1] == nil {
		return f.dom.Bottom, true
	}
	found = f.dom.Filter(out.changed[1], func(x *value.Atom) bool { return x.Kind() == value.Object || x.IsError() })
	return found, out.Results[0] != f.dom.True || found == f.dom.Bottom
}
