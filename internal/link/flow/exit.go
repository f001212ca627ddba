package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// An exit is a call that may take an error out of a handler. Whether it does is known once the responders are.
type exit struct {
	kind      exitKind
	at        site
	err       *value
	name      string
	fn        *function // of toFunction
	param     int32
	framework *framework.Framework
}

type exitKind uint8

const (
	toFunction exitKind = iota
	toConfigured
	toContext
	toFramework
)

func (f *frame) noteExit(x exit, op ir.Operand) {
	if !f.fn.pkg.Own || f.st.debug || x.err.marks&hasError == 0 {
		return
	}
	// An error that the caller gave is the caller's to answer for.
	x.err = f.only(x.err, func(a *atom) bool {
		return !a.isError() || !slices.ContainsFunc(f.regs[:f.fn.Params], func(v *value) bool { return v.passesOn(a) })
	})
	if x.err.marks&hasError != 0 {
		x.at = f.site(cmp.Or(op.At, f.in.At))
		f.exits = append(f.exits, x)
	}
}

// passesOn reports whether the error a is in v, or was made from one that is.
func (v *value) passesOn(a *atom) bool {
	return v.holds(hasError, func(x *atom) bool {
		return x.isError() && (x.origin == a.origin && (x.label == a.label || x.cause != made) || x.cause.standsIn() && a.label != "" ||
			x.origin.valid() && a.alone.holdsOrigin(x.origin))
	})
}

// noteResponder records a call of a function that may turn out to be a responder.
func (f *frame) noteResponder(c *call, fn *function) {
	if may := fn.takesError || fn.serves && fn.takesAny(); !may || !fn.serves && !f.fn.serves {
		return
	}
	for i := fn.firstParam(); i < fn.Params && int(i) < len(c.args); i++ {
		if c.args[i].marks&hasError != 0 && !f.givesCode(c, fn, i) {
			f.noteExit(exit{kind: toFunction, name: fn.Name, fn: fn, param: i, err: f.only(c.args[i], func(a *atom) bool { return a.isError() || a.kind == zero })}, c.ops[i])
		}
	}
}

func (fn *function) takesAny() bool {
	for i := fn.firstParam(); i < fn.Params; i++ {
		if fn.typeOf(i).Kind == ir.Any {
			return true
		}
	}
	return false
}

// givesCode reports whether a call passes a specific code beside the error at index cause.
func (f *frame) givesCode(c *call, fn *function, cause int32) bool {
	for i := fn.firstParam(); i < fn.Params && int(i) < len(c.args); i++ {
		t, v := fn.typeOf(i), c.args[i]
		switch a := v.single(); {
		case i == cause || a == nil:
		case a.kind == object && (a.isCoded() || a.marks&hasCode != 0 && t.Kind != ir.Any):
			return true
		case a.isExact() && !isStatus(a.lo) && a.label != "", a.kind == constant && a.label != "" && shape.RoleOfName(fn.ParamNames[i]) == ir.CodeRole:
			return true
		}
	}
	return false
}
