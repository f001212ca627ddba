package value

import (
	"math"
)

// Split is a value divided by a test.
type Split struct{ Yes, No *Value }

// SplitBy splits v, atom by atom.
func (d *Domain) SplitBy(v *Value, by func(*Atom) Split) Split {
	d.Spend(len(v.atoms))
	if len(v.atoms) == 1 {
		return by(v.atoms[0])
	}
	yes, no := d.borrow(), d.borrow()
	allYes, allNo := true, true
	for _, a := range v.atoms {
		s := by(a)
		allYes, allNo = allYes && s.Yes == a.Value(), allNo && s.No == a.Value()
		yes, no = append(yes, s.Yes.atoms...), append(no, s.No.atoms...)
	}
	s := Split{v, v}
	if !allYes {
		s.Yes = d.set(yes)
	}
	if !allNo {
		s.No = d.set(no)
	}
	d.release(yes)
	d.release(no)
	return s
}

func (d *Domain) Passes(a *Atom) Split { return Split{a.Value(), d.Bottom} }

func (d *Domain) Fails(a *Atom) Split { return Split{d.Bottom, a.Value()} }

func (a *Atom) Either() Split { return Split{a.Value(), a.Value()} }

func (d *Domain) PassesIf(holds bool, a *Atom) Split {
	if holds {
		return d.Passes(a)
	}
	return d.Fails(a)
}

// SplitByZero divides x by whether it is nil, 0, "" or false.
func (d *Domain) SplitByZero(x *Value) Split {
	return d.nilSplits.get(d, x.print, func() Split { return d.SplitBy(x, d.equalsZero) })
}

func (d *Domain) equalsZero(a *Atom) Split {
	switch a.kind {
	case Zero:
		return d.Passes(a)
	case Unknown, Unset, Request, Response:
		return a.Either()
	case Taint:
		return Split{d.Zero, a.Value()}
	case Integer:
		if a.lo <= 0 && a.hi >= 0 {
			return a.Either()
		}
	case String:
		if a.str == "" {
			return a.Either()
		}
	case Object, Opaque:
		// A list or map that is made of something may still be nil.
		if !a.IsError() || a.source == FromAttached {
			return Split{d.Zero, a.Value()}
		}
	}
	return d.Fails(a)
}

func (d *Domain) EqualsConstant(a, y *Atom) Split {
	switch {
	case a.kind == Zero:
		return d.Fails(a)
	case a.kind == True && y.kind == True:
		return d.Passes(a)
	case a.kind == String && y.kind == String && a.str != "":
		return d.PassesIf(a.str == y.str, a)
	case a.kind == Taint && y.kind == String:
		return Split{y.Value(), a.Value()}
	case y.kind != Integer:
	case a.IsExact():
		return d.PassesIf(a.lo == y.lo, a)
	case a.kind == Integer && (y.lo < a.lo || y.lo > a.hi):
		return d.Fails(a)
	case (a.kind == Integer || a.kind == Unknown) && IsStatus(y.lo):
		return Split{d.Derive(d.Number(y.lo)), a.Value()}
	}
	return a.Either()
}

func IsStatus(n int64) bool { return n >= 100 && n <= 599 }

// AtMost tests a <= limit. An unknown number is narrowed only where it may be a status.
func (d *Domain) AtMost(a *Atom, limit int64) Split {
	lo, hi := a.lo, a.hi
	switch {
	case a.kind == Unknown && limit >= 199 && limit <= 500:
		lo, hi = math.MinInt64, math.MaxInt64
	case a.kind != Integer && a.kind != Zero:
		return a.Either()
	}
	if hi <= limit || lo > limit {
		return d.PassesIf(hi <= limit, a)
	}
	return Split{d.of(traits{kind: Integer, lo: lo, hi: limit}), d.of(traits{kind: Integer, lo: limit + 1, hi: hi})}
}

// Meet returns v without the errors and texts that tests have since taken out of now.
func (d *Domain) Meet(v, now *Value) *Value {
	if v == now {
		return v
	}
	return d.meets.get(d, v.print.With(now.print), func() *Value { return d.meet(v, now) })
}

func (d *Domain) meet(v, now *Value) *Value {
	met := d.Filter(v, func(a *Atom) bool {
		switch {
		case a.kind == Zero:
			return now.Is(Zero) || now.contents&HasError == 0
		case a.IsError() || a.kind == Taint:
			return now.HoldsOrigin(a.origin) || now.mayBeSentinel(a) || now.PassesOn(a)
		}
		return true
	})
	if met == d.Bottom {
		return now
	}
	return met
}

// OnlyIf returns s, or s with none on its true side.
func (s Split) OnlyIf(possible bool, none *Value) Split {
	if !possible {
		s.Yes = none
	}
	return s
}

// WithCause returns a with only some of the errors in one field, and without the texts that it took from the others.
func (d *Domain) WithCause(a *Atom, cause Entry, kept *Value) *Value {
	if kept == d.Bottom {
		return kept
	}
	return d.EachTaint(d.WithField(a, cause.Field, kept).Value(), true, func(t *Atom) *Value {
		from := func(x *Atom) bool {
			// Errors of one source merge, and then only one origin is left.
			merged := x.source == t.source && x.source != FromConstructor
			return x.IsError() && x.label == t.label && (x.origin == t.origin || merged)
		}
		if cause.Value.Holds(HasError, from) && !kept.Holds(HasError, from) {
			return d.AnyString
		}
		return t.Value()
	})
}

// mayBeSentinel reports whether a is a sentinel, and v holds an error that a test could show to be it.
func (v *Value) mayBeSentinel(a *Atom) bool {
	return a.label != "" && v.Holds(HasError, func(x *Atom) bool { return x.IsError() && x.source != FromConstructor })
}
