package value

import (
	"math"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
)

// This file has a constructor for each kind of atom.

// Provenance says where an error or a taint comes from. Any part may be unknown.
type Provenance struct {
	At     program.Site    // where it arises
	Callee *program.Callee // the function that gives it
	Label  string          // the package variable or constant that it is
}

// NewInteger returns the integer n. label names the constant that it is, if any.
func (d *Domain) NewInteger(n int64, label string) *Atom {
	return d.atom(traits{kind: Integer, lo: n, hi: n, label: label})
}

// Positive returns any integer above zero.
func (d *Domain) Positive() *Value { return d.of(traits{kind: Integer, lo: 1, hi: math.MaxInt64}) }

// NewString returns a constant string. label names the constant that it is, if any.
func (d *Domain) NewString(s, label string) *Atom {
	return d.atom(traits{kind: String, str: s, label: label})
}

// NewClosure returns a function value that has captured nothing yet.
func (d *Domain) NewClosure(fn *program.Callee, with Flags) *Atom {
	return d.atom(traits{kind: Closure, callee: fn, flags: with})
}

// NewObject returns a struct, a list or a map with nothing in it. typ is nil for an unnamed type.
func (d *Domain) NewObject(typ *program.Named, with Flags) *Atom {
	return d.atom(traits{kind: Object, typ: typ, flags: with})
}

// NewErrorObject returns an error of a type whose fields are followed.
func (d *Domain) NewErrorObject(typ *program.Named, source Source, from Provenance, with Flags) *Atom {
	return d.atom(traits{kind: Object, typ: typ, source: source, origin: from.At, callee: from.Callee, label: from.Label, flags: with})
}

// NewOpaqueError returns an error of which only the text is followed.
func (d *Domain) NewOpaqueError(source Source, from Provenance, with Flags) *Atom {
	return d.atom(traits{kind: Opaque, source: source, origin: from.At, callee: from.Callee, label: from.Label, flags: with})
}

// NewFieldError returns the raw error that a library leaves in a field, as a query builder does.
func (d *Domain) NewFieldError(f *program.Field, at program.Site) *Atom {
	return d.atom(traits{kind: Opaque, source: FromLibrary, origin: at, extra: d.extraOf(extra{readFrom: f})})
}

// NewNextError returns the symbolic error of the handler that is called at a site.
func (d *Domain) NewNextError(handler NextHandler, at program.Site) *Atom {
	return d.atom(traits{kind: Opaque, source: FromNext, origin: at, extra: d.extraOf(extra{next: handler})})
}

// newAttachedError returns the symbolic error for all that a framework's handlers attach to its context.
func (d *Domain) newAttachedError(served *framework.Framework) *Atom {
	return d.atom(traits{kind: Opaque, source: FromAttached, extra: d.extraOf(extra{next: NextHandler{Framework: served}})})
}

// NewTaint returns a text that must be followed.
func (d *Domain) NewTaint(source Source, from Provenance, with Flags) *Atom {
	return d.atom(traits{kind: Taint, source: source, origin: from.At, callee: from.Callee, label: from.Label, flags: with})
}

// NewLiteralTaint returns a constant text that gives something away.
func (d *Domain) NewLiteralTaint(s string, at program.Site) *Atom {
	return d.atom(traits{kind: Taint, source: FromLiteral, str: s, origin: at})
}

// NewCodeTaint returns the constant code as it is in an encoded body. label names its constant or variable.
func (d *Domain) NewCodeTaint(code *Atom, label string) *Atom {
	return d.atom(traits{kind: Taint, source: FromCode, label: label, extra: d.extraOf(extra{code: code})})
}

// NewFetched returns another service's response.
func (d *Domain) NewFetched(from Provenance) *Atom {
	return d.atom(traits{kind: Fetched, origin: from.At, callee: from.Callee})
}

func (d *Domain) extraOf(x extra) *extra {
	if d.extras[x] == nil {
		d.extras[x] = &x
	}
	return d.extras[x]
}

func (a *Atom) more() extra {
	if a.extra == nil {
		return extra{}
	}
	return *a.extra
}

// From returns where an error or a taint arose, without its name.
func (a *Atom) From() Provenance { return Provenance{At: a.origin, Callee: a.callee} }

// CodeHolder returns the type whose code field first held a constant, or nil.
func (a *Atom) CodeHolder() *program.Named { return a.more().holder }

// ReadFrom returns the field of a library's type that an error was read from, or nil.
func (a *Atom) ReadFrom() *program.Field { return a.more().readFrom }

// CodeSent returns the constant that a taint from a code stands for, or that a framework finds in an opaque error, or nil.
func (a *Atom) CodeSent() *Atom { return a.more().code }

// Handler returns whose error a symbolic error is.
func (a *Atom) Handler() NextHandler { return a.more().next }
