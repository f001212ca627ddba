package interp

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// A string is the texts in it that must be followed, and one atom for the rest: constant, request or anything.

// print returns the string that v becomes at op.
func (f *Frame) print(v *value.Value, how Style, op ir.Operand) *value.Value {
	if how == Unprinted {
		return f.dom.AnyString
	}
	texts := f.printValue(v, how, op, value.MaxDepth)
	if how == Encoded {
		texts = f.dom.Join(texts, f.dom.CodesIn(v))
	}
	return texts
}

func (f *Frame) printValue(v *value.Value, how Style, op ir.Operand, depth int) *value.Value {
	return f.dom.Map(v, func(a *value.Atom) *value.Value {
		switch {
		case a.Kind() == value.Taint || a.Kind() == value.Request || a.Kind() == value.Unknown:
			return a.Value()
		case a.Kind() <= value.String:
			return f.dom.AnyString
		case depth == 0:
			return f.dom.Top
		case a.IsError() && how == Encoded:
			return f.encodeError(a, op, depth)
		case a.IsError():
			return f.stampAll(f.textOf(a, how), a, op)
		case a.Kind() != value.Object || a.Contents()&(value.HasTaint|value.HasError) == 0:
			return f.dom.Top
		}
		method := map[bool]string{true: "MarshalJSON", false: "String"}[how == Encoded]
		if results := f.callMethod(a, method); len(results) > 0 {
			return f.printValue(results[0], Plainly, op, 0)
		}
		return f.printFields(a, how, op, depth)
	})
}

func (f *Frame) printFields(a *value.Atom, how Style, op ir.Operand, depth int) *value.Value {
	texts := f.dom.Top
	for _, e := range a.Fields().All() {
		if how.shows(e.Field) {
			texts = f.dom.Join(texts, f.printValue(e.Value, how, op, depth-1))
		}
	}
	if a.Contents()&value.HasError == 0 {
		return texts
	}
	return f.dom.EachTaint(texts, false, func(t *value.Atom) *value.Value {
		if t.Conversion() != f.site(op.At) {
			return t.Value()
		}
		return f.dom.Flagged(t, value.Enclosed, 0).Value()
	})
}

// printErrors is a call of the Error method.
func (f *Frame) printErrors(v *value.Value, op ir.Operand) *value.Value {
	if v = f.dom.NonZero(v); v == f.dom.Bottom {
		return f.dom.Top
	}
	return f.print(v, Plainly, op)
}

// encodeError returns what an encoder shows of an error.
func (f *Frame) encodeError(a *value.Atom, op ir.Operand, depth int) *value.Value {
	switch {
	case a.Has(value.EncodesText):
		return f.stampAll(f.textOf(a, Plainly), a, op)
	case a.Has(value.AnyWrap | value.Sanitized):
		return f.dom.AnyString // the standard wrappers have no exported fields
	case a.Kind() == value.Opaque && a.IsFrom(value.FromConstructor, value.FromContext):
		return f.dom.AnyString
	case a.Kind() == value.Opaque:
		return f.stampAll(f.textOf(a, Plainly), a, op)
	case f.prog.Configured(a.Type().Name)&program.IsSafe != 0:
		return f.dom.Top
	}
	for _, method := range []string{"MarshalJSON", "MarshalText"} {
		if results := f.callMethod(a, method); len(results) > 0 {
			return f.dom.EachTaint(f.printValue(results[0], Plainly, op, 0), false, func(t *value.Atom) *value.Value {
				if t.PutIn() != nil {
					return t.Value()
				}
				return f.stampAll(t.Value(), a, op)
			})
		}
	}
	return f.printFields(a, Encoded, op, depth)
}

// composeText works out the text of an error. It must not depend on the frame; see textOf.
func (f *Frame) composeText(a *value.Atom, how Style) *value.Value {
	if a.Has(value.Sanitized) || a.Type() != nil && f.prog.Configured(a.Type().Name)&program.IsSafe != 0 {
		return f.dom.Top
	}
	texts := cmp.Or(a.Inner(), f.dom.Bottom)
	if how != Verbosely {
		texts = f.dom.Filter(texts, func(t *value.Atom) bool { return !t.Has(value.Hint | value.Aside) })
	}
	marker := f.dom.TaintOf(a)
	if a.Kind() == value.Object {
		body := f.textOfObject(f.dom.Bare(a), how)
		texts = f.dom.Join(texts, body)
		if body.Is(value.Unknown) {
			marker = f.dom.Flagged(marker, value.Varying, 0)
		}
		if body.Is(value.Request) || naming.Validator(a.Type().Name[len(program.PackageOf(a.Type().Name)):]) {
			marker = f.dom.Flagged(marker, value.AboutInput, 0)
		}
	}
	switch {
	case a.IsCoded():
		own := f.dom.Flagged(f.dom.WithSource(marker, value.FromCodedError), 0, marker.Flags())
		if a.LacksCode() {
			own = f.dom.Flagged(own, value.Unproven, 0)
		}
		texts = f.dom.Join(texts, own.Value())
	case a.Kind() == value.Object && a.Source() != value.FromConstructor:
		// Nothing is known of what its strings hold; the errors that arrive for real say more.
	case a.Has(value.Nominal):
		texts = f.dom.Join(texts, f.dom.AnyString)
	case a.Source() != value.FromConstructor || !value.ShowsError(texts):
		texts = f.dom.Join(texts, marker.Value())
	case a.Label() != "":
		texts = f.dom.Join(texts, f.dom.Flagged(marker, value.Chosen, 0).Value())
	}
	if how == Verbosely && a.Has(value.Traced) {
		texts = f.dom.Join(texts, f.dom.NewTaint(value.FromStack, a.From(), value.ViaError).Value())
	}
	return f.dom.EachTaint(texts, false, func(t *value.Atom) *value.Value {
		cleared := value.InHelper | value.Indirect | value.Hint | value.Aside
		if t.Source() == value.FromConstructor && t.Origin() != a.Origin() && !a.Has(value.Chosen) && !a.IsCoded() && t.Label() != a.Label() {
			cleared |= value.Chosen
		}
		if t == marker {
			return t.Value()
		}
		return f.dom.Flagged(t, value.ViaError, cleared).Value()
	})
}

func (f *Frame) textOfObject(a *value.Atom, how Style) *value.Value {
	if model := a.Type().Model; model != nil {
		texts := f.dom.Join(f.dom.AnyString, f.dom.TaintsIn(cmp.Or(a.Fields().Get(f.prog.ModelField(a.Type(), model.Message)), f.dom.Top)))
		if model.PrintsCause {
			texts = f.dom.Join(texts, f.textOfCauses(f.unwrap(a, "Unwrap"), how))
		}
		return texts
	}
	if how == Verbosely {
		// What Format writes ends up in the value that stands for its fmt.State.
		if ctx := f.enterMethod(a, "Format", f.dom.AnyString, f.dom.Top); ctx != nil {
			texts := f.dom.Join(f.dom.Top, f.dom.StacksIn(a))
			if len(ctx.Out().changed) > 1 && ctx.Out().changed[1] != nil {
				// What a dependency recovers from in making the text is a fallback that nobody expects to see.
				isExpected := func(t *value.Atom) bool { return t.Source() != value.FromPanic || t.Origin().Func.IsHandWritten() }
				texts = f.dom.Join(texts, f.dom.Filter(f.dom.TaintsIn(ctx.Out().changed[1]), isExpected))
			}
			return texts
		}
	}
	if results := f.callMethod(a, "Error"); len(results) == 1 {
		// An error that only arises in making the text, as from an encoder, is a fallback that nobody expects to see.
		return f.dom.Join(f.dom.AnyString, f.dom.Filter(f.printValue(results[0], Plainly, nowhere, 0), func(t *value.Atom) bool {
			return t.Kind() != value.Taint || t.Source() != value.FromLibrary || !t.Origin().IsValid() || !t.Origin().Func.DescribesItself()
		}))
	}
	switch m := f.method(a.Type(), "Error"); {
	case m != nil && len(m.Path) == 0:
		return f.dom.AnyString // it is being worked out already
	case m == nil && a.Type().Decl == nil && !a.Has(value.Open):
		return f.dom.Join(f.dom.Top, f.dom.Join(f.textOfCauses(f.dom.CausesOf(a), how), f.dom.TaintsIn(f.dom.Retyped(a, nil).Value())))
	case m == nil:
		return f.dom.Top
	default:
		embedded := a.Value()
		for _, i := range m.Path {
			embedded = f.dom.FieldOf(embedded, f.prog.Field(a.Type().Pkg, i))
		}
		return f.textOfCauses(embedded, how)
	}
}

func (f *Frame) textOfCauses(causes *value.Value, how Style) *value.Value {
	return f.dom.Map(causes, func(a *value.Atom) *value.Value {
		if a.IsError() {
			return f.textOf(a, how)
		}
		return f.dom.AnyString
	})
}

// stampAll stamps the texts of the error of.
func (f *Frame) stampAll(texts *value.Value, of *value.Atom, op ir.Operand) *value.Value {
	given := texts.Contents()&value.HasTaint != 0 && f.answersFor(of)
	return f.dom.EachTaint(texts, false, func(t *value.Atom) *value.Value {
		if of.Has(value.Marked) && t.Conversion().IsValid() && !t.Conversion().Func.DescribesItself() {
			return f.dom.Flagged(t, value.Marked, 0).Value() // the fault is where it was put in
		}
		if of.Has(value.Marked) && t.Source() == value.FromConstructor {
			return f.dom.Top // the project has worded it for clients
		}
		if given && t.Source() != value.FromLiteral {
			return f.stamp(f.dom.Flagged(t, value.InHelper, 0), op).Value()
		}
		return f.stamp(f.dom.Flagged(t, 0, value.InHelper), op).Value()
	})
}

// answersFor reports whether this function is to blame if it shows the error, or the text of the error, a.
func (f *Frame) answersFor(a *value.Atom) bool {
	// A sentinel that is named in a test of the parameter has taken the parameter's place.
	given := f.isGivenError(a.Origin()) || f.fn.TakesError && a.IsSentinel()
	return given && !f.fn.FollowsText() && !f.fn.DescribesItself() && !isAsMethod(f.fn)
}

// stamp notes that an error became the text t at op. If the error is the function's parameter, that is where a leak
// of the text has to be mended.
func (f *Frame) stamp(t *value.Atom, op ir.Operand) *value.Atom {
	if t.Source() == value.FromLiteral || t.Source() == value.FromCode {
		return t
	}
	at := f.site(op.At)
	if op.At == 0 && f.in != nil {
		at = f.site(f.in.At)
	}
	if t.Source() == value.FromCodedError {
		f.ask(&question{kind: tellShowsCoded, at: at})
	}
	set := value.Flags(0)
	if f.answersFor(t) {
		set = value.InHelper
	}
	return f.dom.Converted(t, at, set)
}

// isGivenError reports whether the error that arose at origin came in as an error: as a parameter, or in a field of
// one. What comes in an empty interface is text that the caller supplies.
func (f *Frame) isGivenError(origin program.Site) bool {
	if slices.Contains(f.outcomes, origin) {
		return true
	}
	var inFields func(v *value.Value) bool
	inFields = func(v *value.Value) bool {
		f.dom.Spend(len(v.Atoms()))
		for _, a := range v.Atoms() {
			for _, e := range a.Fields().All() {
				if a.Kind() == value.Object && e.Value.Contents()&value.HasError != 0 &&
					(e.Field.Type.Traits&(ir.Error|ir.Errors) != 0 && e.Value.HoldsOrigin(origin) || e.Field.Type.Kind != ir.Any && inFields(e.Value)) {
					return true
				}
			}
		}
		return false
	}
	for i := range f.fn.Params {
		v, t := f.regs[i], f.fn.TypeOf(i)
		switch {
		case t.Traits&(ir.Error|ir.Errors) != 0:
			if v.HoldsOrigin(origin) {
				return true
			}
		case v.Contents()&value.HasError != 0 && t.Kind != ir.Any && inFields(v):
			return true
		}
	}
	return false
}

// shows reports whether a field is part of its struct's text in this style.
func (s Style) shows(f *program.Field) bool {
	switch s {
	case Encoded:
		return !f.Hidden
	case Templated:
		return !f.Hidden || token.IsExported(f.Name)
	}
	return true
}
