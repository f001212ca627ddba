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

// Gains reports whether now holds a sort of thing that before does not. A value at its bounds can go on trading one
// example for another, and gain nothing.
func Gains(before, now *Value) bool {
	if before == now || now == nil {
		return false
	}
	known := essencesOf(before)
	for e := range essencesOf(now) {
		if !known[e] {
			return true
		}
	}
	return false
}

func essencesOf(v *Value) map[essence]bool {
	all := map[essence]bool{}
	add := func(part *Value, in *program.Field) {
		if part == nil {
			return
		}
		for _, a := range part.atoms {
			e := essence{in: in, put: a.put, kind: a.kind, source: a.source, flags: a.flags & (AnyWrap | Sanitized), typ: a.typ, number: a.lo}
			if a.kind != Taint {
				e.label = a.label
			}
			all[e] = true
		}
	}
	if add(v, nil); v == nil {
		return all
	}
	for _, a := range v.everyAtom() {
		add(a.inner, nil)
		for _, entry := range a.fields.All() {
			add(entry.Value, entry.Field)
		}
	}
	return all
}
