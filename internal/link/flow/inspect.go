package flow

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the tests that ask which type an error has: type assertions and errors.As.

func (f *frame) assertion(in *ir.Instr) {
	subject := in.Args[0].Reg
	x := f.read(subject)
	target := f.assertable(in.Index)
	matched := f.none
	s := f.divideBy(x, func(a *atom) split {
		f.noteLookup(a, target, "", false)
		s := f.assert(a, target)
		matched = f.join(matched, s.yes)
		return s
	})
	if in.N < 2 {
		// A failed assertion panics; where that seems certain, something was not seen.
		if matched == f.none && x != f.none {
			matched = f.top
		}
		f.define(in, 0, f.asserted(matched, target, in))
		return
	}
	matched = f.asserted(matched, target, in)
	f.noteSource(in.Dst, subject)
	t := f.decide(in, 1, subject, x, s)
	if s.no == f.none {
		f.define(in, 0, matched)
		return
	}
	f.define(in, 0, f.join(matched, f.zero))
	if matched != f.top {
		t.yes.narrows = append(t.yes.narrows, binding{in.Dst, f.nonZero(f.regs[in.Dst])})
	}
	t.yes.failing = x.marks&hasError != 0
}

// asserted returns the result of an assertion that holds for v.
func (f *frame) asserted(v *value, target *assertable, in *ir.Instr) *value {
	switch {
	case target.Traits&ir.Error != 0 && v.is(anything):
		// Whoever put an error in an empty interface answers for it.
		unknown := f.flagged(f.unknownError(target.named, unseen, f.site(in.At)).atoms[0], harmless, 0)
		return f.join(f.only(v, func(a *atom) bool { return a.kind != anything }), unknown.alone)
	case target.Kind == ir.String && target.Traits&ir.Error == 0:
		return f.print(v, plainly, ir.Operand{Reg: in.Args[0].Reg, At: in.At})
	}
	return v
}

// assertable is a type that something is asserted to have.
type assertable struct {
	*ir.Type
	named   *named
	methods []ir.Method
}

func (f *frame) assertable(typ int32) *assertable {
	t := &f.fn.pkg.Flow.Types[typ]
	target := f.assertables[t]
	if target == nil {
		target = &assertable{t, f.namedType(f.fn.pkg, typ), f.fn.pkg.Flow.MethodSets[t.Methods]}
		f.assertables[t] = target
	}
	return target
}

func (t *assertable) isInterface() bool { return t.Kind == ir.Interface || t.Kind == ir.Any }

// coded reports whether an error of this type gives a code that is meant for clients.
func (t *assertable) coded() bool {
	return t.Traits&ir.Coded != 0 && (t.named == nil || t.named.coded() || t.isInterface())
}

// asksOnly reports whether an interface has no methods but those named.
func (t *assertable) asksOnly(names ...string) bool {
	return t.isInterface() && !slices.ContainsFunc(t.methods, func(m ir.Method) bool { return !slices.Contains(names, m.Name) })
}

// assert divides one atom by whether it has the type target.
func (f *frame) assert(a *atom, target *assertable) split {
	switch {
	case a.kind == zero:
		return f.fails(a)
	case a.kind == failure && a.cause == panicked && (target.coded() || target.named != nil && target.named.pkg != nil && !target.isInterface()):
		// The project panics with its own type to end a request, and whoever made the value answers for it.
		return split{f.top, a.alone}
	case a.kind == failure && a.cause == panicked:
		return a.either()
	case a.has(wrapped):
		return f.passesIf(target.asksOnly("Error", "Unwrap"), a)
	case a.has(causeWrapped):
		return f.passesIf(target.asksOnly("Error", "Unwrap", "Cause", "Format", "StackTrace"), a)
	case a.kind == failure:
		return f.assertFailure(a, target)
	case a.kind == object && a.typ != nil:
		return f.assertObject(a, target)
	case a.kind == anything || target.Traits&ir.Error == 0:
		return a.either()
	}
	return f.fails(a)
}

func (f *frame) assertObject(a *atom, target *assertable) split {
	switch {
	case target.asksOnly("Error") && a.isError():
		return f.passes(a)
	case a.typ.kind == ir.Interface:
		if target.named != nil && !target.isInterface() {
			return split{f.retyped(a, target.named).alone, a.alone}
		}
		return a.either()
	case !target.isInterface():
		return f.passesIf(a.typ == target.named, a)
	case a.typ.decl != nil || a.typ.pkg != nil:
		return f.passesIf(implements(a.typ, target.methods), a)
	case a.typ.model != nil && target.coded():
		return f.passesIf(target.asksOnly("Error", "GRPCStatus") == a.typ.model.RPC, a)
	}
	return a.either()
}

func (f *frame) assertFailure(a *atom, target *assertable) split {
	n := target.named
	switch {
	case target.asksOnly("Error"):
		return f.passes(a)
	case a.cause == made && a.has(traced):
		return f.passesIf(target.asksOnly("Error", "Format", "StackTrace"), a)
	case a.cause == made || a.cause == canceled || !target.isInterface() && target.Traits&ir.Error == 0:
		return f.fails(a)
	case a.cause == remote && target.asksOnly("Error", "GRPCStatus"):
		return f.passes(a)
	case target.coded() || n != nil && n.pkg != nil && !target.isInterface():
		if !a.cause.standsIn() && a.cause != unseen && !a.has(unproven) {
			return f.fails(a) // a library does not know the project's errors
		}
		if n == nil || !n.coded() && target.isInterface() {
			n = f.anyCoded
		}
		return split{f.of(traits{kind: object, cause: a.cause, origin: a.origin, typ: n, flags: open | a.flags&harmless}), a.alone}
	case target.isInterface():
		return a.either().onlyIf(a.cause != library && a.cause != input || !f.isMarker(target), f.none)
	case a.typ != nil:
		return f.passesIf(a.typ == n, a)
	}
	t := a.traits
	t.typ = n
	if n != nil && isInputError(n.name) && a.cause.standsIn() {
		t.flags |= aboutInput
	} else if n != nil && a.cause != input && strings.Contains(packageOf(n.name), "valid") {
		t.cause, t.callee = input, nil // it is not the error of the call that it came through
	} else if n != nil && isInputError(n.name) {
		t.flags |= parsing
	}
	return split{f.of(t), a.alone}
}

// usualMethods are those that the errors of libraries are commonly asked for.
var usualMethods = []string{"Error", "Unwrap", "Cause", "Is", "As", "Format", "StackTrace", "Timeout", "Temporary", "String", "MarshalJSON"}

// isMarker reports whether an interface asks for a method by which the project tells its own errors.
func (e *engine) isMarker(t *assertable) bool {
	return slices.ContainsFunc(t.methods, func(m ir.Method) bool {
		return !slices.Contains(usualMethods, m.Name) &&
			slices.ContainsFunc(e.implementers().byMethod[m.Name], func(n *named) bool { return n.traits&ir.Error != 0 })
	})
}

func isInputError(name string) bool {
	path := packageOf(name)
	return validatorName.MatchString(name[len(path)+1:]) || path == "encoding/json" || name == "net/http.MaxBytesError"
}

// as is errors.As: it divides x, and returns the errors in its chains that have the type target.
func (f *frame) as(x *value, target *assertable, depth int) (s split, found *value) {
	found = f.none
	s = f.divideBy(x, func(a *atom) split {
		if !a.isError() {
			return f.fails(a)
		}
		f.noteLookup(a, target, "", true)
		direct := f.assert(f.bare(a), target)
		found = f.join(found, direct.yes)
		if direct.no == f.none {
			return f.passes(a)
		}
		s := f.fails(a)
		if direct.yes != f.none {
			s.yes = f.each(direct.yes, func(narrowed *atom) *value { return f.rewrap(narrowed, a).alone })
		}
		if a.kind != object || depth == 0 {
			return s
		}
		causes := f.unwrap(f.bare(a), "Unwrap")
		below, foundBelow := f.as(f.nonZero(causes), target, depth-1)
		if found = f.join(found, foundBelow); below.yes != f.none {
			s.yes = f.join(s.yes, a.alone)
			if below.no == f.none && !causes.is(zero) {
				s.no = f.none
			}
		}
		return s
	})
	return s, found
}
