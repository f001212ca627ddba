package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// lookups is what some code asks of the errors that reach it.
type lookups struct {
	name   string // of the responder or framework
	all    []interp.Lookup
	builds bool // it builds the body and does not write it
	typed  bool // it takes a coded type, and so has nothing to look up
	// statusOnly is set where the error only chooses a status, and there are no codes to give.
	statusOnly bool

	of *value.Atom // the symbolic error that the first lookup was made of
	by *chain      // what answers by them, where that is one function
}

func (l *lookups) add(more ...interp.Lookup) {
	for _, one := range more {
		if !slices.Contains(l.all, one) {
			l.all = append(l.all, one)
		}
	}
}

// andAlso returns l, which may be nil, with what the stages before it ask.
func (l *lookups) andAlso(before *lookups) *lookups {
	if l == nil || len(before.all) == 0 {
		return l
	}
	both := *l
	both.all = slices.Clone(l.all)
	both.add(before.all...)
	return &both
}

// or returns the lookups of a handler that may have either of two chains.
func (l *lookups) or(other *lookups) *lookups {
	if l.equal(other) {
		return l
	}
	either := *l
	either.all, either.statusOnly = slices.Clone(l.all), l.statusOnly && other.statusOnly
	either.add(other.all...)
	if !l.findsOwnCodes() && other.findsOwnCodes() {
		either.name = other.name
	}
	return &either
}

func (l *lookups) equal(other *lookups) bool {
	return l.name == other.name && l.statusOnly == other.statusOnly && slices.Equal(l.all, other.all)
}

// findsCodes reports whether any of the lookups is for a coded type.
func (l *lookups) findsCodes() bool {
	return slices.ContainsFunc(l.all, func(one interp.Lookup) bool { return one.Type != nil && one.Type.Coded() })
}

// finds reports whether a lookup asks for the error a, and which wrappers it sees through.
func (l *lookups) finds(a *value.Atom) (through value.Flags, found bool) {
	for _, one := range l.all {
		if one.AsksFor(a) {
			through, found = through|one.Through, true
		}
	}
	return through, found
}

// seesThrough returns the wrappers that the lookups of coded types see through.
func (l *lookups) seesThrough() value.Flags {
	through := value.Flags(0)
	for _, one := range l.all {
		if l.statusOnly || one.Type != nil && one.Type.Coded() {
			through |= one.Through
		}
	}
	return through
}

// lookupsOf gathers the lookups that events make of the symbolic errors which pass a test.
func lookupsOf(events []interp.Event, of func(*value.Atom) bool) *lookups {
	l := &lookups{}
	for _, ev := range events {
		if ev.Kind == interp.LookupEvent && of(ev.Subject) {
			l.add(ev.Lookup)
			l.of = cmp.Or(l.of, ev.Subject)
		}
	}
	return l
}

// findsOwnCodes reports whether any of the lookups is for a coded type that is no framework's.
func (l *lookups) findsOwnCodes() bool {
	return slices.ContainsFunc(l.all, func(one interp.Lookup) bool {
		return one.Type != nil && one.Type.Coded() && (one.Type.Named == nil || one.Type.Named.Model == nil)
	})
}

// findsDeclared reports whether any of the lookups is for an error type whose declaration is read.
func (l *lookups) findsDeclared() bool {
	return slices.ContainsFunc(l.all, func(one interp.Lookup) bool {
		return one.Type != nil && one.Type.Named != nil && one.Type.Named.Decl != nil
	})
}
