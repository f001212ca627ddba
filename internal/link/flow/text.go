package flow

import (
	"cmp"
	"go/token"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// A string is the texts in it that must be followed, and one atom for the rest: constant, request or anything.

// print returns the string that v becomes at op.
func (f *frame) print(v *value, how style, op ir.Operand) *value {
	if how == unprinted {
		return f.fixed
	}
	texts := f.printValue(v, how, op, deepest)
	if how == encoded {
		texts = f.join(texts, f.codesIn(v))
	}
	return texts
}

func (f *frame) printValue(v *value, how style, op ir.Operand, depth int) *value {
	return f.each(v, func(a *atom) *value {
		switch {
		case a.kind == text || a.kind == request || a.kind == anything:
			return a.alone
		case a.kind <= constant:
			return f.fixed
		case depth == 0:
			return f.top
		case a.isError() && how == encoded:
			return f.encodeError(a, op, depth)
		case a.isError():
			return f.stampAll(f.textOf(a, how), a, op)
		case a.kind != object || a.marks&(hasText|hasError) == 0:
			return f.top
		}
		method := map[bool]string{true: "MarshalJSON", false: "String"}[how == encoded]
		if results := f.callMethod(a, method); len(results) > 0 {
			return f.printValue(results[0], plainly, op, 0)
		}
		return f.printFields(a, how, op, depth)
	})
}

func (f *frame) printFields(a *atom, how style, op ir.Operand, depth int) *value {
	texts := f.top
	for _, e := range a.fields.all() {
		if !e.field.hidden || how < encoded || how == templated && token.IsExported(e.field.name) {
			texts = f.join(texts, f.printValue(e.value, how, op, depth-1))
		}
	}
	if a.marks&hasError == 0 {
		return texts
	}
	return f.eachText(texts, false, func(t *atom) *value {
		if t.conv != f.site(op.At) {
			return t.alone
		}
		return f.flagged(t, enclosed, 0).alone
	})
}

// printErrors is a call of the Error method.
func (f *frame) printErrors(v *value, op ir.Operand) *value {
	if v = f.nonZero(v); v == f.none {
		return f.top
	}
	return f.print(v, plainly, op)
}

// encodeError returns what an encoder shows of an error.
func (f *frame) encodeError(a *atom, op ir.Operand, depth int) *value {
	switch {
	case a.has(anyWrap | harmless):
		return f.fixed // the standard wrappers have no exported fields
	case a.kind == failure && (a.cause == made || a.cause == canceled):
		return f.fixed
	case a.kind == failure:
		return f.stampAll(f.textOf(a, plainly), a, op)
	case f.said[a.typ.name]&isSafe != 0:
		return f.top
	}
	for _, method := range []string{"MarshalJSON", "MarshalText"} {
		if results := f.callMethod(a, method); len(results) > 0 {
			return f.eachText(f.printValue(results[0], plainly, op, 0), false, func(t *atom) *value {
				if t.put != nil {
					return t.alone
				}
				return f.stampAll(t.alone, a, op)
			})
		}
	}
	return f.printFields(a, encoded, op, depth)
}

// codesIn returns the constant codes of a body that is about to be encoded, as texts.
func (f *frame) codesIn(v *value) *value {
	if v.marks&hasCode == 0 {
		return f.none
	}
	return f.each(v, func(a *atom) *value {
		if a.kind != object {
			return f.none
		}
		code := f.codeOfBody(a)
		if code == nil {
			if nested := cmp.Or(a.fields.get(f.key("error")), a.fields.withRole(ir.MessageRole)); nested != nil {
				return f.codesIn(nested)
			}
			return f.none
		}
		return f.each(code, func(c *atom) *value {
			if !c.isExact() && (c.kind != constant || c.str == "") {
				return f.none
			}
			return f.of(traits{kind: text, cause: sentCode, inner: c.alone, label: cmp.Or(c.label, a.label)})
		})
	})
}

// codeOfBody returns the code of an error or an envelope, but not a field of data that is also called a code.
func (f *frame) codeOfBody(a *atom) *value {
	if a.isError() {
		if a.typ.model != nil {
			return nil
		}
		return a.fields.withRole(ir.CodeRole)
	}
	for _, e := range a.fields.all() {
		if e.isCode() && !e.field.hidden {
			return e.value
		}
		if part := e.value.single(); e.field.inline && part != nil && part.kind == object {
			if code := f.codeOfBody(part); code != nil {
				return code
			}
		}
	}
	return nil
}

// markerOf returns the text that stands for an error's own words.
func (e *engine) markerOf(a *atom) *atom {
	t := traits{kind: text, cause: a.cause, origin: a.origin, callee: a.callee, label: a.label, str: a.str, flags: a.flags & (chosen | varying | aboutInput | parsing)}
	if a.kind == object {
		t.typ = a.typ
	}
	if a.label != "" {
		t.cause = made
	}
	return e.atom(t)
}

func showsError(texts *value) bool {
	return texts.holds(hasText, func(t *atom) bool { return t.kind == text && t.cause.isErrorText() })
}

// textOf returns the text of an error.
func (f *frame) textOf(a *atom, how style) *value {
	if a.has(harmless) || a.typ != nil && f.said[a.typ.name]&isSafe != 0 {
		return f.top
	}
	texts := cmp.Or(a.inner, f.none)
	marker := f.markerOf(a)
	if a.kind == object {
		body := f.textOfObject(f.bare(a), how)
		texts = f.join(texts, body)
		if body.is(anything) {
			marker = f.flagged(marker, varying, 0)
		}
		if body.is(request) || validatorName.MatchString(a.typ.name[len(packageOf(a.typ.name)):]) {
			marker = f.flagged(marker, aboutInput, 0)
		}
	}
	switch {
	case a.isCoded():
		t := marker.traits
		t.cause, t.flags = codedText, 0
		texts = f.join(texts, f.of(t))
	case a.kind == object && a.cause != made:
		// Nothing is known of what its strings hold; the errors that arrive for real say more.
	case a.cause != made || !showsError(texts):
		texts = f.join(texts, marker.alone)
	case a.label != "":
		texts = f.join(texts, f.flagged(marker, chosen, 0).alone)
	}
	if how == verbosely && a.has(traced) {
		texts = f.join(texts, f.of(traits{kind: text, cause: stack, origin: a.origin, callee: a.callee, flags: viaError}))
	}
	return f.eachText(texts, false, func(t *atom) *value {
		cleared := pinned | indirect
		if t.cause == made && t.origin != a.origin && !a.has(chosen) && !a.isCoded() && t.label != a.label {
			cleared |= chosen
		}
		if t == marker {
			return t.alone
		}
		return f.flagged(t, viaError, cleared).alone
	})
}

func (f *frame) textOfObject(a *atom, how style) *value {
	if model := a.typ.model; model != nil {
		texts := f.join(f.fixed, f.textsIn(cmp.Or(a.fields.get(f.modelField(a.typ, model.Message)), f.top)))
		if model.PrintsCause {
			texts = f.join(texts, f.textOfCauses(f.unwrap(a, "Unwrap"), how))
		}
		return texts
	}
	if how == verbosely {
		// What Format writes ends up in the value that stands for its fmt.State.
		if ctx := f.enterMethod(a, "Format", f.fixed, f.top); ctx != nil {
			texts := f.join(f.top, f.stacksIn(a))
			if len(ctx.out.changed) > 1 && ctx.out.changed[1] != nil {
				texts = f.join(texts, f.textsIn(ctx.out.changed[1]))
			}
			return texts
		}
	}
	if results := f.callMethod(a, "Error"); len(results) == 1 {
		// An error that only arises in making the text, as from an encoder, is a fallback that nobody expects to see.
		return f.join(f.fixed, f.only(f.printValue(results[0], plainly, nowhere, 0), func(t *atom) bool {
			return t.kind != text || t.cause != library || !t.origin.valid() || !t.origin.fn.describesItself()
		}))
	}
	switch m := a.typ.method("Error"); {
	case m != nil && len(m.Path) == 0:
		return f.fixed // it is being worked out already
	case m == nil && a.typ.decl == nil && !a.has(open):
		return f.join(f.top, f.join(f.textOfCauses(f.causesOf(a), how), f.textsIn(f.retyped(a, nil).alone)))
	case m == nil:
		return f.top
	default:
		embedded := a.alone
		for _, i := range m.Path {
			embedded = f.fieldOf(embedded, f.field(a.typ.pkg, i))
		}
		return f.textOfCauses(embedded, how)
	}
}

func (f *frame) textOfCauses(causes *value, how style) *value {
	return f.each(causes, func(a *atom) *value {
		if a.isError() {
			return f.textOf(a, how)
		}
		return f.fixed
	})
}

// stacksIn returns the stack that an error recorded in itself.
func (f *frame) stacksIn(a *atom) *value {
	return f.only(f.textsIn(f.retyped(a, nil).alone), func(t *atom) bool { return t.cause == stack })
}

// stampAll stamps the texts of the error of.
func (f *frame) stampAll(texts *value, of *atom, op ir.Operand) *value {
	given := texts.marks&hasText != 0 && f.answersFor(of)
	return f.eachText(texts, false, func(t *atom) *value {
		if given && t.cause != telling {
			return f.stamp(f.flagged(t, pinned, 0), op).alone
		}
		return f.stamp(f.flagged(t, 0, pinned), op).alone
	})
}

// answersFor reports whether this function is to blame if it shows the error, or the text of the error, a.
func (f *frame) answersFor(a *atom) bool {
	// A sentinel that is named in a test of the parameter has taken the parameter's place.
	given := f.isGivenError(a.origin) || a.label != "" && f.fn.takesError && a.isError()
	return given && !f.fn.followsText() && !f.fn.describesItself()
}

// stamp notes that an error became the text t at op. If the error is the function's parameter, that is where a leak
// of the text has to be mended.
func (f *frame) stamp(t *atom, op ir.Operand) *atom {
	if t.cause == telling || t.cause == sentCode {
		return t
	}
	stamped := t.traits
	stamped.conv, stamped.flags = f.site(op.At), t.flags&^enclosed
	if op.At == 0 && f.in != nil {
		stamped.conv.span = f.in.At
	}
	if t.cause == codedText {
		f.showsCoded[stamped.conv] = true
	}
	if f.answersFor(t) {
		stamped.flags |= pinned
	}
	return f.atom(stamped)
}

// describesItself reports whether fn is a method by which fmt or an encoder asks a value for its text.
func (fn *function) describesItself() bool {
	name := fn.shortName()
	return fn.Method && (name == "Error" || name == "String" || name == "Format" || strings.HasPrefix(name, "Marshal"))
}

// isGivenError reports whether the error that arose at origin came in as an error: as a parameter, or in a field of
// one. What comes in an empty interface is text that the caller supplies.
func (f *frame) isGivenError(origin site) bool {
	var inFields func(v *value) bool
	inFields = func(v *value) bool {
		for _, a := range v.atoms {
			for _, e := range a.fields.all() {
				if a.kind == object && e.value.marks&hasError != 0 &&
					(e.field.typ.Traits&(ir.Error|ir.Errors) != 0 && e.value.holdsOrigin(origin) || e.field.typ.Kind != ir.Any && inFields(e.value)) {
					return true
				}
			}
		}
		return false
	}
	for i := range f.fn.Params {
		v, t := f.regs[i], f.fn.typeOf(i)
		switch {
		case t.Traits&(ir.Error|ir.Errors) != 0:
			if v.holdsOrigin(origin) {
				return true
			}
		case v.marks&hasError != 0 && t.Kind != ir.Any && inFields(v):
			return true
		}
	}
	return false
}
