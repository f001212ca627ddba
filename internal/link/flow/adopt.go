package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// takeChanges records what a callee did to, and found out about, its arguments.
func (f *frame) takeChanges(c *call, ctx *context) {
	fn, out := ctx.fn, &ctx.out
	for i, v := range out.changed {
		at := i
		if i >= int(fn.Params) {
			at = len(c.ops) - len(out.changed) + i
		} else if fn.Variadic && i == int(fn.Params)-1 {
			continue
		}
		if v != nil && c.ops[at].Reg >= 0 && (v != f.top || c.args[at] != f.top) && !fn.isSilent() {
			c.changes = append(c.changes, binding{c.ops[at].Reg, f.adopt(v, c, ctx)})
		}
	}
	if out.chains && len(c.ops) > 0 && fn.typeOf(0).Traits&(ir.Pointer|ir.Error) == ir.Pointer {
		c.chains = c.ops[0].Reg
	}
	if out.ifTrue == nil && fn.Debug == ir.NoDebugSide {
		return
	}
	c.test = &test{yes: side{debug: fn.Debug == ir.DebugIfTrue}, no: side{debug: fn.Debug == ir.DebugIfFalse}}
	for i, yes := range out.ifTrue {
		if yes != nil && i < len(c.ops) && fn.typeOf(int32(i)).Traits&ir.Error != 0 {
			c.test.yes.narrows = append(c.test.yes.narrows, binding{c.ops[i].Reg, yes})
			c.test.no.narrows = append(c.test.no.narrows, binding{c.ops[i].Reg, out.ifFalse[i]})
			c.test.yes.failing = !yes.is(zero)
		}
	}
}

// adopt returns a value that comes out of a callee as the caller sees it.
func (f *frame) adopt(v *value, c *call, ctx *context) *value {
	if v.marks&(hasError|hasText|hasConstant) == 0 {
		return v
	}
	given := marks(0)
	for _, arg := range c.args {
		given |= arg.marks
	}
	fn := ctx.fn
	constructs := fn.constructs(v)
	validates := v.marks&hasError != 0 && f.isValidator(fn)
	v = f.each(v, func(a *atom) *value {
		switch {
		case a.kind == integer && !slices.Contains(c.args, a.alone):
			return f.flagged(a, derived, 0).alone
		case a.kind == failure && ctx.out.wrote && len(fn.Results) == 1 && a.origin.fn == fn && a.isOfEncoder():
			// The result of a function that writes a body is that of the write, encoding included.
			return f.of(traits{kind: failure, cause: written, origin: a.origin, callee: a.callee})
		case !a.isError() || a.cause != made && fn.pkg.Own:
			return a.alone
		case given&hasError != 0 && slices.ContainsFunc(c.args, func(arg *value) bool { return arg.holdsError(a) }):
			return a.alone
		}
		t := a.traits
		if a.label == "" && (constructs || !fn.pkg.Own && f.fn.pkg.Own) {
			t.origin, t.callee = f.site(c.in.At), f.calleeOf(c)
		}
		if !constructs {
			t.flags &^= chosen
		}
		if validates && !constructs && given&hasRequest != 0 {
			t.flags |= aboutInput
		} else if validates && !constructs {
			t.flags |= parsing
		}
		if t == a.traits {
			return a.alone
		}
		return f.of(t)
	})
	if given&hasError == 0 {
		return v
	}
	return f.eachText(v, true, func(a *atom) *value { return f.restamp(a, c).alone })
}

// constructs reports whether fn, in returning v, only puts what it is given into an error.
func (fn *function) constructs(v *value) bool {
	if len(fn.Results) != 1 || v.is(zero) && !fn.takesError || v.marks&hasError == 0 {
		return false
	}
	for i := range fn.Params {
		t := fn.typeOf(i)
		if t.Kind == ir.String || t.Traits&(ir.Error|ir.Coded) != 0 || fn.Variadic {
			return fn.size <= small && (fn.takesError || v.single() != nil && constructorName.MatchString(fn.shortName()) || v.atoms[0].isCoded())
		}
	}
	return false
}

func (e *engine) isValidator(fn *function) bool {
	is, ok := e.validators[fn]
	if !ok {
		is = validatorName.MatchString(fn.shortName()) || fn.parses && fn.takesRequest() && !fn.Literal
		e.validators[fn] = is
	}
	return is
}

func (f *frame) calleeOf(c *call) *callee {
	if c.in.Op != ir.Call {
		return nil
	}
	return f.callee(f.fn.pkg, c.in.Index)
}

// holdsError reports whether v holds the error a, in any wrapping.
func (v *value) holdsError(a *atom) bool {
	return v.holds(hasError, func(x *atom) bool { return x.kind == a.kind && x.origin == a.origin && x.label == a.label })
}

// restamp moves the conversion of a text that a callee made from an argument to that argument.
func (f *frame) restamp(a *atom, c *call) *atom {
	if a.has(pinned) || !a.conv.valid() || a.conv.fn == f.fn {
		return a
	}
	from := -1
	for i, arg := range c.args {
		if arg.holds(hasText, func(x *atom) bool { return x.kind == text && x.origin == a.origin && x.conv == a.conv }) {
			return a
		}
		if from < 0 && arg.holds(hasError, func(x *atom) bool { return x.isError() && x.alone.holdsOrigin(a.origin) }) {
			from = i
		}
	}
	if from < 0 {
		return a
	}
	a = f.stamp(f.flagged(a, indirect, 0), ir.Operand{Reg: c.ops[from].Reg, At: cmp.Or(c.ops[from].At, c.in.At)})
	if !slices.ContainsFunc(c.args[from].atoms, (*atom).isError) {
		return f.flagged(a, enclosed, 0)
	}
	return a
}

// isOfEncoder reports whether an error comes from making a body.
func (a *atom) isOfEncoder() bool {
	return a.cause == library && a.callee != nil && a.callee.model.Row != nil &&
		(a.callee.model.Does == framework.Print || a.callee.model.Does == framework.Write)
}
