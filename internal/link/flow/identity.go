package flow

import (
	"cmp"

	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds the tests that ask which sentinel an error is: ==, errors.Is, and lookups in tables.

// splitByIdentity divides x by whether it is the sentinel target, also behind wrappers if unwraps is set.
func (f *frame) splitByIdentity(x *value, target *atom, unwraps bool) split {
	return f.divideBy(x, func(a *atom) split {
		f.noteLookup(a, nil, target.label, unwraps)
		switch {
		case !a.isError():
			return a.either().onlyIf(a.kind != zero, f.none)
		case a.has(anyWrap) && !unwraps:
			return f.fails(a)
		case a.label == target.label:
			return split{f.flagged(a, chosen, 0).alone, f.none}
		case a.kind == object && (a.has(open) || a.typ.method("Is") != nil):
			if f.causesOf(a) == f.none && !showsError(a.inner) {
				return split{f.flagged(a, harmless, 0).alone, a.alone} // it says that it is the sentinel
			}
			return a.either()
		case a.kind == object && unwraps:
			return f.splitByCause(a, target)
		case a.kind == object:
			return f.fails(a)
		case a.cause == made || a.label != "" && a.cause != canceled:
			return a.either().onlyIf(a.has(anyWrap) && f.alsoIs(a, target.label), f.none)
		case (a.cause == library || a.cause == input) && f.isOwn(packageOf(target.label)):
			return f.fails(a)
		}
		t := target.traits
		t.flags |= a.flags & anyWrap
		// For any other error it is only a guess that its wrapper ever meets this sentinel.
		if home := packageOf(target.label); a.cause.standsIn() || a.cause != unseen && (isStandard(home) || a.callee == nil || a.callee.Pkg == home) {
			t.inner = cmp.Or(a.inner, t.inner)
		}
		if !t.origin.valid() {
			t.origin = a.origin
		}
		return split{f.of(t), a.alone}
	})
}

// splitByRegistry divides x by whether it is a key of a map that the package home fills as it runs. Only a sentinel
// can be found there, and those of that package are taken to be in it.
func (f *frame) splitByRegistry(x *value, home string) split {
	return f.divideBy(x, func(a *atom) split {
		f.noteLookup(a, nil, home+anySentinel, false)
		switch {
		case !a.isError() || a.has(anyWrap):
			return f.fails(a)
		case a.label != "":
			return split{f.flagged(a, chosen, 0).alone, f.passesIf(packageOf(a.label) == home, a).no}
		case a.cause.standsIn() || a.cause == unseen:
			return split{f.flagged(a, harmless, 0).alone, a.alone}
		}
		return f.fails(a)
	})
}

// anySentinel follows a package's path in a lookup of all its sentinels.
const anySentinel = ".*"

// alsoIs reports whether the wrapped error a may have a sentinel in its chain beside the one that it is known by.
func (e *engine) alsoIs(a *atom, sentinel string) bool {
	label := a.label
	for range deepest {
		if label = e.wraps[label]; label == sentinel {
			return true
		}
	}
	return a.inner.holds(hasText, func(t *atom) bool { return t.label == sentinel })
}

// splitByAny divides x by whether it is the one of the targets that is at hand, as in a loop over a table.
func (f *frame) splitByAny(x, targets *value, unwraps bool) split {
	s := split{f.none, x}
	for _, target := range targets.atoms {
		switch {
		case target.isError() && target.label != "":
			one := f.splitByIdentity(x, target, unwraps)
			if len(targets.atoms) == 1 {
				return one
			}
			s.yes = f.join(s.yes, one.yes)
		case target.kind != zero || len(targets.atoms) == 1:
			s.yes = f.join(s.yes, f.nonZero(x))
		}
	}
	return s
}

// onlyIf returns s, or s with none on its true side.
func (s split) onlyIf(possible bool, none *value) split {
	if !possible {
		s.yes = none
	}
	return s
}

// splitByCause divides an error of the project's by whether target is among its causes.
func (f *frame) splitByCause(a, target *atom) split {
	if a.typ.method("Unwrap") == nil && (a.typ.model == nil || a.typ.model.Cause == "") {
		return f.fails(a)
	}
	s := f.fails(a)
	for _, e := range a.fields.all() {
		if e.value.marks&hasError == 0 {
			continue
		}
		causes := f.errorsIn(e.value)
		below := f.splitByIdentity(causes, target, true)
		switch {
		case below.yes == f.none:
		case e.field.typ.Traits&ir.Error == 0:
			s.yes = f.join(s.yes, a.alone)
		default:
			s.yes = f.join(s.yes, f.withCause(a, e, below.yes))
			if s.no != f.none {
				s.no = f.withCause(a, e, below.no)
			}
		}
	}
	return s
}

// withCause returns a with only some of the errors in one field, and without the texts that it took from the others.
func (d *domain) withCause(a *atom, cause entry, kept *value) *value {
	if kept == d.none {
		return kept
	}
	return d.eachText(d.withField(a, cause.field, kept).alone, true, func(t *atom) *value {
		from := func(x *atom) bool {
			return x.isError() && x.label == t.label && (x.origin == t.origin || x.cause == t.cause && x.cause != made)
		}
		if cause.value.holds(hasError, from) && !kept.holds(hasError, from) {
			return d.fixed
		}
		return t.alone
	})
}
