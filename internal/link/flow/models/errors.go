package models

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the functions of package errors, and of libraries like it.

// makeError is errors.New, fmt.Errorf, errors.Join and their kin.
func (c call) makeError() {
	how, extra := value.Wrapped, value.Flags(0)
	if c.Does == framework.MakeTraced || c.Does == framework.MakeLabelled {
		how = value.CauseWrapped
	}
	if c.Does == framework.MakeTraced || c.Does == framework.MakeFramed {
		extra = value.Traced
	}
	var causes []interp.Piece
	texts, takesCause := c.dom.Bottom, c.ArgWith(framework.Cause) >= 0
	for _, p := range c.pieces(0) {
		if p.Cause != nil && (how == value.Wrapped || takesCause) {
			causes = append(causes, p)
		} else {
			texts = c.dom.Join(texts, c.textOf(p))
		}
	}
	if texts.Is(value.Unknown) {
		extra |= value.Varying
	} else if texts.Is(value.Request) {
		extra |= value.Varying | value.AboutInput
	}
	// A text such as that of errors.New(ReasonGone.String()) is a code, and meant for the client under any status.
	if len(causes) == 0 && len(c.args) == 1 && c.ConstantPrintedAt(c.Operand(0)) != "" {
		extra = extra&^value.Varying | value.Nominal
	}
	fresh := c.dom.WithInner(c.dom.NewOpaqueError(value.FromConstructor, c.From(), value.Chosen|extra|c.encoding()), c.dom.InnerTaints(texts))
	if len(causes) == 0 {
		c.Give(fresh.Value())
		return
	}
	main, others := c.mainCause(causes)
	around := c.dom.InnerTaints(c.dom.Join(texts, others))
	c.Give(c.dom.Map(main, func(a *value.Atom) *value.Value {
		switch {
		case a.IsError():
			// The outermost layer decides how an error is encoded, and whether it is private.
			a = c.dom.Flagged(a, c.encoding(), (value.EncodesText|value.Private)&^c.encoding())
			return c.dom.Wrap(a, how, extra, around, fresh.Origin())
		case takesCause:
			return c.dom.Zero
		case main.Contents()&value.HasError != 0:
			return c.dom.Bottom // nobody wraps a nil error on purpose
		}
		return fresh.Value()
	}))
}

// encoding returns the flag, if any, that says how the errors which a call makes are encoded.
func (c call) encoding() value.Flags {
	if c.Framework.EncodesErrors {
		return value.EncodesText
	}
	return 0
}

var annotations = map[framework.Role]value.Flags{framework.Hint: value.Hint, framework.Aside: value.Aside}

// annotate wraps an error with texts that only giveAnnotations and %+v show.
func (c call) annotate() {
	texts := c.dom.Bottom
	for i := 1; i < len(c.args); i++ {
		texts = c.dom.Join(texts, c.Printer().Print(c.args[i], interp.Plainly, c.Operand(i)))
	}
	kept := c.dom.InnerTaints(c.dom.EachTaint(texts, false, func(t *value.Atom) *value.Value {
		return c.dom.Flagged(t, annotations[c.Role(1)], 0).Value()
	}))
	c.Give(c.dom.Map(c.dom.ErrorsIn(c.args[0]), func(a *value.Atom) *value.Value {
		if !a.IsError() {
			return c.dom.Zero
		}
		return c.dom.Wrap(a, value.CauseWrapped, 0, kept, c.From().At)
	}))
}

func (c call) giveAnnotations() {
	kind, texts := annotations[c.Role(0)], c.dom.AnyString
	for _, a := range c.args[0].Atoms() {
		for _, t := range cmp.Or(a.Inner(), c.dom.Bottom).Atoms() {
			if t.Has(kind) {
				texts = c.dom.Join(texts, c.dom.Flagged(t, 0, kind).Value())
			}
		}
	}
	c.Give(texts)
}

// mainCause picks, of several wrapped errors, the one that a lookup finds: a coded error, or else a sentinel.
// It returns the texts of the others too.
func (c call) mainCause(causes []interp.Piece) (main, others *value.Value) {
	all := func(test func(*value.Atom) bool) func(interp.Piece) bool {
		return func(p interp.Piece) bool { return p.Cause != c.dom.Bottom && c.dom.Filter(p.Cause, test) == p.Cause }
	}
	best := slices.IndexFunc(causes, all(c.leadsToCode))
	if best < 0 {
		best = slices.IndexFunc(causes, all(func(a *value.Atom) bool { return a.Label() != "" }))
	}
	main, others = c.dom.Bottom, c.dom.Bottom
	for i, p := range causes {
		if best < 0 || i == best {
			main = c.dom.Join(main, p.Cause)
		}
		if len(causes) > 1 && i != best {
			others = c.dom.Join(others, c.dom.EachTaint(c.textOf(p), false, c.asBeside))
		}
	}
	return main, others
}

// asBeside marks the text of a sentinel as that of one which errors.Is still finds.
func (c call) asBeside(t *value.Atom) *value.Value {
	if t.Label() == "" {
		return t.Value()
	}
	return c.dom.Flagged(t, value.Beside, 0).Value()
}

// leadsToCode reports whether the error a is coded, or always unwraps to one that is.
func (c call) leadsToCode(a *value.Atom) bool {
	if a.IsCoded() || !c.Inspector().HasMethod(a, "Unwrap") {
		return a.IsCoded()
	}
	causes := c.dom.CausesOf(a)
	return causes != c.dom.Bottom && c.dom.Filter(causes, c.leadsToCode) == causes
}

func (c call) conceal() {
	c.Give(c.dom.Map(c.args[0], func(a *value.Atom) *value.Value {
		if !a.IsError() {
			return a.Value()
		}
		return c.dom.Flagged(a, value.Private, 0).Value()
	}))
}

// giveOutermost gives the outermost layer of an error that a library with causes has made, and any other error whole.
func (c call) giveOutermost() {
	c.Give(c.dom.Map(c.args[0], func(a *value.Atom) *value.Value {
		switch {
		case a.Has(value.CauseWrapped):
			return c.dom.WithInner(c.dom.NewOpaqueError(value.FromConstructor, c.From(), value.Chosen), a.Inner()).Value()
		case a.IsModelled() && !a.Has(value.Wrapped) && c.Framework.Knows(a.Type().Name):
			return c.withPart(a, a.Type().Model.Cause, c.dom.Zero).Value()
		}
		return a.Value()
	}))
}

// is is errors.Is. With the sentinel first, it looks for the error in the sentinel, and so only compares the two.
func (c call) is() {
	first, second := c.args[0].Single(), c.args[1].Single()
	isNamed := func(a *value.Atom) bool { return a != nil && a.IsSentinel() && a.Has(value.Chosen) }
	if isNamed(first) && c.IsPackageVariable(0) && !isNamed(second) {
		c.GiveTest(1, c.Inspector().Equals(c.args[1], first))
		return
	}
	c.GiveTest(0, c.Inspector().Is(c.args[0], c.args[1]))
}

func (c call) unwrap() {
	c.Give(c.dom.Map(c.args[0], func(a *value.Atom) *value.Value { return c.Inspector().Unwrap(a, "Unwrap") }))
}

func (c call) giveRootCause() { c.Give(c.rootCause(c.args[0], value.MaxDepth)) }

// rootCause is Cause of github.com/pkg/errors.
func (c call) rootCause(errs *value.Value, depth int) *value.Value {
	return c.dom.Map(errs, func(a *value.Atom) *value.Value {
		switch {
		case a.Has(value.Wrapped):
			return a.Value()
		case a.Kind() == value.Opaque && a.Source().IsSymbolic():
			return c.dom.Flagged(c.dom.Bare(a), value.ViaCause, 0).Value()
		case a.Kind() == value.Object && c.Inspector().HasMethod(a, "Cause") && depth > 0:
			return c.rootCause(c.Inspector().Unwrap(c.dom.Bare(a), "Cause"), depth-1)
		}
		return c.dom.Bare(a).Value()
	})
}

// callOnError calls a method of an error whose type is not read.
func (c call) callOnError(a *value.Atom) {
	if c.ResultCount() == 0 {
		c.Give()
		return
	}
	switch method, result := c.Callee.Method, c.ResultType(0); {
	case method == "Unwrap" && result.Traits&ir.Errors != 0:
		c.Give(c.dom.ListOf(c.Inspector().Unwrap(a, method)))
	case method == "Unwrap" || method == "Cause":
		c.Give(c.Inspector().Unwrap(a, method))
	case method == "StackTrace":
		c.Give(c.dom.NewTaint(value.FromStack, c.From(), 0).Value())
	case result.Traits&(ir.Error|ir.Errors) != 0:
		c.Give(c.dom.Join(c.dom.Zero, a.Value()))
	case framework.DescribesError(method):
		c.Give(c.Printer().Print(a.Value(), interp.Plainly, c.AtCall(0)))
	default:
		c.Give()
	}
}
