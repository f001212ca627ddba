package flow

import (
	"cmp"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// An atom is one thing that a value may be. Atoms are interned, so equal atoms are the same pointer.
type atom struct {
	traits
	id    uint32
	slot  uint32 // atoms with one slot merge when they meet in a value
	marks marks
	depth uint8
	alone *value
}

// traits is what an atom is made of.
type traits struct {
	kind   kind
	cause  cause
	flags  flags
	lo, hi int64  // the range of an integer; lo is the signature of an unknown next handler
	str    string // a constant string; empty for one that is not spelled out
	label  string // the constant or package variable that it came from
	typ    *named // of an object or an error, or in whose code field a constant was first put
	origin site   // where an error arose, and so where its text comes from
	conv   site   // where an error last became this text
	callee *callee
	put    *field // the field of a coded error that this text was put in
	fields *record
	inner  *value // the texts that an error was made from or wrapped in
}

type kind uint8

const (
	anything kind = iota // a value that is not followed
	unset                // a field or element that nothing was stored in
	zero                 // nil, 0, "" or false
	truth
	integer
	constant // a constant string
	request  // data from the request
	response // the writer of the response
	headers  // the headers of the response
	fetched  // another service's response
	closure  // a function, with what it captured as fields
	object   // a struct, a list or a map; of an error type, it is an error whose insides are known
	failure  // an error whose insides are not known, or that is only a text
	text     // text that must be followed; cause says why
)

// cause says where an error, or a text, comes from.
type cause uint8

const (
	made      cause = iota // errors.New and the like, or a literal
	library                // a function whose body is not read
	input                  // parsing or validating the request
	unseen                 // somewhere that is not followed
	parameter              // the callers of the function that is being looked at on its own
	next                   // the next handler, or the handler behind an adapter
	attached               // any error that a handler attached to the context
	written                // writing the response
	canceled               // a context
	remote                 // a call of another service by RPC
	panicked

	// The rest are texts only.
	stack
	upstream  // another service's answer
	telling   // a constant that gives something away
	codedText // the text of a coded error, which is harmless in itself
	sentCode  // the code in an encoded body
)

// standsIn reports whether an error stands for errors that are only known elsewhere.
func (c cause) standsIn() bool { return c == parameter || c == next || c == attached }

// isErrorText reports whether a text with this cause shows an error, or worse.
func (c cause) isErrorText() bool { return c <= stack }

type flags uint32

const (
	chosen       flags = 1 << iota // the function at hand made or named the error itself
	varying                        // the text has parts that are not constant
	aboutInput                     // made by validation, or from request data
	parsing                        // made by parsing or validating something that is not known to be the request
	wrapped                        // behind Unwrap
	causeWrapped                   // behind Unwrap and Cause
	traced                         // %+v prints a stack
	unproven                       // may have been given a code
	viaUnwrap                      // a stand-in after Unwrap
	viaCause                       // a stand-in after Cause
	harmless                       // only used on the debug side of a test
	open                           // an object whose other fields are not known
	derived                        // an integer that was looked up or computed
	pinned                         // a text that a helper made from its error parameter, at conv
	indirect                       // a text that a callee made from the argument at conv
	viaError                       // a text that was part of an error's text
	rendered                       // a text that went through a template
	bound                          // a method value
	enclosed                       // a text whose conv is a value that holds the error, and not the error

	anyWrap = wrapped | causeWrapped
)

// marks says what a value holds, at any depth.
type marks uint8

const (
	hasText marks = 1 << iota
	hasError
	hasFunc
	hasResponse
	hasRequest
	hasCode
	hasConstant

	// followed is what always makes a value worth following.
	followed = hasText | hasError | hasFunc | hasResponse | hasCode
)

// A site is a place in a function. A negative span stands for a parameter.
type site struct {
	fn   *function
	span int32
}

func (s site) valid() bool { return s.fn != nil }

// compareSites orders sites alike in every driver, whatever order the functions were looked at in.
func compareSites(a, b site) int {
	if a.fn == nil || b.fn == nil {
		return cmp.Compare(order(a.fn == nil), order(b.fn == nil))
	}
	return cmp.Or(
		cmp.Compare(order(!a.fn.pkg.Own), order(!b.fn.pkg.Own)), cmp.Compare(a.fn.pkg.Path, b.fn.pkg.Path),
		cmp.Compare(a.fn.index, b.fn.index), cmp.Compare(a.span, b.span),
	)
}

func order(later bool) int {
	if later {
		return 1
	}
	return 0
}

func (a *atom) has(f flags) bool { return a.flags&f != 0 }

func (a *atom) isError() bool {
	return a.kind == failure || a.kind == object && a.typ != nil && a.typ.traits&ir.Error != 0
}

// isCoded reports whether a is an error that carries a code, wrapped or not.
func (a *atom) isCoded() bool { return a.kind == object && a.typ != nil && a.typ.coded() }

func (a *atom) isExact() bool { return a.kind == integer && a.lo == a.hi }

// mayEqual reports false only for two constants that are known to differ.
func (a *atom) mayEqual(b *atom) bool {
	switch {
	case a.kind == integer && b.kind == integer:
		return a.lo <= b.hi && b.lo <= a.hi
	case a.kind == constant && b.kind == constant:
		return a.str == b.str || a.str == "" || b.str == ""
	}
	return true
}

// atom interns an atom.
func (d *domain) atom(t traits) *atom {
	if a, ok := d.atoms[t]; ok {
		return a
	}
	a := &atom{traits: t, id: uint32(len(d.atoms))}
	d.atoms[t] = a
	a.slot = d.slot(a.slotTraits())
	switch a.kind {
	case integer, constant, truth:
		a.marks = hasConstant
	case request:
		a.marks = hasRequest
	case response, headers, fetched:
		a.marks = hasResponse
	case closure:
		a.marks = hasFunc
	case text:
		a.marks = hasText
	}
	if a.isError() {
		a.marks |= hasError
	}
	if a.fields != nil {
		a.marks |= a.fields.marks
		a.depth = a.fields.depth + 1
	}
	if a.inner != nil {
		a.marks |= a.inner.marks & hasText
	}
	a.alone = d.intern([]*atom{a})
	return a
}

func (d *domain) slot(t traits) uint32 {
	slot, ok := d.slots[t]
	if !ok {
		slot = uint32(len(d.slots))
		d.slots[t] = slot
	}
	return slot
}

// slotTraits keeps of an atom what must stay apart. Of the errors that behave alike, one stands for all.
func (a *atom) slotTraits() traits {
	t := a.traits
	t.flags &^= open
	switch a.kind {
	case closure:
		t.fields = nil
	case object:
		t.fields, t.inner = nil, nil
		if !a.cause.standsIn() {
			t.origin = site{}
		}
		if a.isCoded() {
			t.inner = a.fields.code()
		}
	case failure:
		t.inner = nil
		if a.inner != nil {
			t.hi = 1
		}
		if !a.cause.standsIn() {
			t.origin, t.callee = site{}, nil
		}
	case text:
		if a.put == nil && !a.cause.standsIn() && a.cause != telling {
			t.origin, t.callee = site{}, nil
		}
	}
	return t
}

// flagged returns a with some flags set and others cleared.
func (d *domain) flagged(a *atom, set, cleared flags) *atom {
	t := a.traits
	if t.flags = t.flags&^cleared | set; t.flags == a.flags {
		return a
	}
	return d.atom(t)
}

// merge returns one atom that stands for two of a kind.
func (d *domain) merge(a, b *atom) *atom {
	if a == b {
		return a
	}
	if cmp.Or(a.dullness()-b.dullness(), compareSites(a.origin, b.origin), cmp.Compare(a.label, b.label)) > 0 {
		a, b = b, a
	}
	t := a.traits
	t.flags |= b.flags & open
	if a.label != b.label {
		t.label = ""
	}
	t.fields = d.joinRecords(a, b)
	if b.inner != nil {
		t.inner = d.join(cmp.Or(a.inner, d.none), b.inner)
	}
	return d.atom(t)
}

// dullness orders the errors of libraries by how good an example they make: a database's first, an encoder's last.
func (a *atom) dullness() int {
	switch {
	case a.cause != library || a.callee == nil || strings.Contains(a.callee.Pkg, "sql"):
		return 0
	case a.callee.model.Row == nil:
		return 1
	}
	return 2
}
