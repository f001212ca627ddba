package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// An Exit is a call that may take an error out of a handler. Whether it does is known once the responders are.
type Exit struct {
	Kind   ExitKind
	At     program.Site
	Err    *value.Value
	Name   string
	Func   *program.Function // of toFunction
	Param  int32
	Callee *program.Callee // the function of a framework that takes the error
	Reader *Reader
}

type ExitKind uint8

const (
	ToFunction ExitKind = iota
	ToConfigured
	ToContext
	ToFramework
	ToReader
)

func (f *Frame) noteExit(x Exit, op ir.Operand) {
	if !f.fn.Pkg.Own || f.st.debug || x.Err.Contents()&value.HasError == 0 {
		return
	}
	// An error that the caller gave is the caller's to answer for.
	x.Err = f.dom.Filter(x.Err, func(a *value.Atom) bool {
		return !a.IsError() || !slices.ContainsFunc(f.regs[:f.fn.Params], func(v *value.Value) bool { return v.PassesOn(a) })
	})
	if x.Err.Contents()&value.HasError != 0 {
		x.At = f.site(cmp.Or(op.At, f.in.At))
		f.Exits = append(f.Exits, x)
	}
}

// noteResponder records a call of a function that may turn out to be a responder.
func (f *Frame) noteResponder(c *call, fn *program.Function) {
	mayTakeError, hasResponse := fn.TakesError || fn.Serves && fn.TakesAny(), fn.Serves || f.fn.Serves
	if !mayTakeError || !hasResponse && f.prog.Wiring().Served[f.fn.Name] == nil {
		return
	}
	for i := fn.FirstParam(); i < fn.Params && int(i) < len(c.args); i++ {
		if c.args[i].Contents()&value.HasError != 0 && !f.givesCode(c, fn, i) {
			f.noteExit(Exit{Kind: ToFunction, Name: fn.Name, Func: fn, Param: i, Err: f.dom.Filter(c.args[i], func(a *value.Atom) bool { return a.IsError() || a.Kind() == value.Zero })}, c.ops[i])
		}
	}
}

// givesCode reports whether a call passes a specific code beside the error at index cause.
func (f *Frame) givesCode(c *call, fn *program.Function, cause int32) bool {
	for i := fn.FirstParam(); i < fn.Params && int(i) < len(c.args); i++ {
		t, v := fn.TypeOf(i), c.args[i]
		switch a := v.Single(); {
		case i == cause || a == nil:
		case a.Kind() == value.Object && (a.IsCoded() || a.Contents()&value.HasCode != 0 && t.Kind != ir.Any):
			return true
		case a.IsExact() && !value.IsStatus(a.Lo()) && a.Label() != "", a.Kind() == value.String && a.Label() != "" && !naming.Prose(a.Text()):
			return true
		}
	}
	return false
}
