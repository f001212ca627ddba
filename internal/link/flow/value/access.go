package value

import "github.com/errlint/errlint/internal/link/flow/program"

// Kind returns what sort of thing a is.
func (a *Atom) Kind() Kind { return a.kind }

// Value returns the value that is only a.
func (a *Atom) Value() *Value { return &a.single }

// Contents returns what a holds, at any depth.
func (a *Atom) Contents() Contents { return a.contents }

// Flags returns what else is known of a.
func (a *Atom) Flags() Flags { return a.flags }

// Lo returns the least that an integer may be.
func (a *Atom) Lo() int64 { return a.lo }

// Hi returns the most that an integer may be.
func (a *Atom) Hi() int64 { return a.hi }

// Text returns the text of a constant string or a sensitive literal, or "" if it is not spelled out.
func (a *Atom) Text() string { return a.str }

// Label returns the constant or package variable that a came from, as path.Name, or "".
func (a *Atom) Label() string { return a.label }

// Type returns the type of an object or an error, or of the error that a taint is the text of. It may be nil.
func (a *Atom) Type() *program.Named { return a.typ }

// Fields returns the fields of an object, or what a closure has captured.
func (a *Atom) Fields() *Record { return a.fields }

// Callee returns the function that a closure runs, or that gave an error or a taint.
func (a *Atom) Callee() *program.Callee { return a.callee }

// Source returns what kind of place an error or a taint comes from.
func (a *Atom) Source() Source { return a.source }

// Origin returns where an error or a taint arose.
func (a *Atom) Origin() program.Site { return a.origin }

// Inner returns the taints that an error or a taint was made from, or nil.
func (a *Atom) Inner() *Value { return a.inner }

// WrappedAt returns where a coded error or a sentinel was first wrapped.
func (a *Atom) WrappedAt() program.Site { return a.wrappedAt }

// Conversion returns where an error last became this taint.
func (a *Atom) Conversion() program.Site { return a.conv }

// PutIn returns the field of a coded error that a taint was put in, or nil.
func (a *Atom) PutIn() *program.Field { return a.put }

// Atoms returns what v may be. The caller must not change the slice.
func (v *Value) Atoms() []*Atom { return v.atoms }

// Contents returns what v holds, at any depth.
func (v *Value) Contents() Contents { return v.contents }

// Depth returns the number of levels of fields in v.
func (v *Value) Depth() uint8 { return v.depth }
