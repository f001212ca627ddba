package value

import "github.com/errlint/errlint/internal/link/flow/program"

// An essence is what a finding can depend on in an atom: what it is, and the field that holds it. Where it arose and how
// deep it lies only decide which example a message gives.
type essence struct {
	in, put *program.Field
	kind    Kind
	source  Source
	flags   Flags
	typ     *program.Named
	label   string
	number  int64
}

// A History holds the sorts of things that one place has held. A value at its bounds can go on trading one example for
// another, and bring nothing new.
type History map[essence]bool

// Gains notes that the place goes from before, which may be nil, to now. It reports whether that brings a new sort of thing.
func (h History) Gains(before, now *Value) bool {
	if before == now {
		return false
	}
	h.add(before)
	known := len(h)
	h.add(now)
	return len(h) > known
}

func (h History) add(v *Value) {
	if v == nil {
		return
	}
	h.addAtoms(v, nil)
	for _, a := range v.everyAtom() {
		if a.inner != nil {
			h.addAtoms(a.inner, nil)
		}
		for _, entry := range a.fields.All() {
			h.addAtoms(entry.Value, entry.Field)
		}
	}
}

func (h History) addAtoms(v *Value, in *program.Field) {
	for _, a := range v.atoms {
		e := essence{in: in, put: a.put, kind: a.kind, source: a.source, flags: a.flags & (AnyWrap | Sanitized), typ: a.typ, number: a.lo}
		if a.kind != Taint {
			e.label = a.label
		}
		h[e] = true
	}
}
