package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// Some constructors of errors take their parts in any order, and sort them by their types:
//
//	for _, arg := range args {
//		switch arg := arg.(type) {
//		case Kind:
//			e.Kind = arg
//		case error:
//			e.Err = arg
//		default:
//			return fmt.Errorf("bad call: %v", args)
//
// A number or a text does not keep its declared type, so it may take any arm of its own kind. But the default is for a
// programmer's mistake, and it is not taken to get there.

// fewestArms is the number of arms from which a type switch sorts arguments.
const fewestArms = 3

// armOfArguments reports whether an assertion is an arm of such a switch, and whether it is the last.
func (f *Frame) armOfArguments(assertion *ir.Instr) (isArm, isLast bool) {
	subject := assertion.Args[0].Reg
	load := f.definition(subject)
	if !f.fn.Variadic || load == nil || load.Op != ir.Load {
		return false, false
	}
	if element := f.definition(load.Args[0].Reg); element == nil || element.Op != ir.ElemRef || element.Args[0].Reg != f.fn.Params-1 {
		return false, false
	}
	arms := 0
	for in := range f.fn.Instructions() {
		if in.Op == ir.Assert && in.Args[0].Reg == subject {
			arms, isLast = arms+1, in == assertion
		}
	}
	return arms >= fewestArms, isLast
}

// sortArgument narrows how one arm divides the argument a.
func (f *Frame) sortArgument(a *value.Atom, s value.Split, target *Assertable, isLastArm bool) value.Split {
	isText, isNumber := a.Kind() == value.String, a.Kind() == value.Integer
	if isText && target.Kind == ir.Int || isNumber && target.Kind == ir.String {
		s.Yes = f.dom.Bottom
	}
	isLeftOver := isLastArm && a.Kind() != value.Taint && a.Kind() != value.Object && !a.IsError()
	if isLeftOver || a.Kind() == value.Taint && target.Kind == ir.String && target.Named == nil {
		s.No = f.dom.Bottom
	}
	return s
}

// withSortedCode returns the errors that the function returns, without those that lack a code because the turn of the loop that
// sets it was skipped. The loop goes through all the arguments.
func (f *Frame) withSortedCode(errs *value.Value) *value.Value {
	hasCode := func(a *value.Atom) bool { return a.IsCoded() && !a.LacksCode() }
	if !f.fn.Variadic || !slices.ContainsFunc(errs.Atoms(), hasCode) {
		return errs
	}
	for in := range f.fn.Instructions() {
		if in.Op != ir.Assert {
			continue
		}
		if isArm, _ := f.armOfArguments(in); isArm {
			return f.dom.Filter(errs, func(a *value.Atom) bool { return !a.LacksCode() })
		}
	}
	return errs
}
