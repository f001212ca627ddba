package flow

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A value is the set of things that a register may hold. Values are interned and never change.
// The empty value belongs to code that is not reached.
type value struct {
	atoms []*atom // by slot
	id    uint32
	marks marks
	depth uint8
}

// domain owns the atoms and values of one analysis.
type domain struct {
	atoms   map[traits]*atom
	slots   map[traits]uint32
	values  map[string]*value
	records map[string]*record
	joins   map[[2]uint32]*value
	cuts    map[[2]uint32]*value // by value and depth
	buffer  []byte
	drops   int // how often a bound has dropped an atom that may have been a finding of its own

	none, top, unset, zero, truth, fixed, request, response *value
}

func newDomain() *domain {
	d := &domain{
		atoms: map[traits]*atom{}, slots: map[traits]uint32{}, values: map[string]*value{},
		records: map[string]*record{}, joins: map[[2]uint32]*value{}, cuts: map[[2]uint32]*value{},
	}
	d.none = d.intern(nil)
	d.top, d.unset, d.zero = d.of(traits{kind: anything}), d.of(traits{kind: unset}), d.of(traits{kind: zero})
	d.truth, d.fixed = d.of(traits{kind: truth}), d.of(traits{kind: constant})
	d.request, d.response = d.of(traits{kind: request}), d.of(traits{kind: response})
	return d
}

// of returns the value that is one atom.
func (d *domain) of(t traits) *value { return d.atom(t).alone }

func (d *domain) number(n int64) *value { return d.of(traits{kind: integer, lo: n, hi: n}) }

// intern returns the value of atoms that are already in normal form. It keeps a copy.
func (d *domain) intern(atoms []*atom) *value {
	d.buffer = d.buffer[:0]
	for _, a := range atoms {
		d.buffer = binary.LittleEndian.AppendUint32(d.buffer, a.id)
	}
	if v, ok := d.values[string(d.buffer)]; ok {
		return v
	}
	v := &value{atoms: slices.Clone(atoms), id: uint32(len(d.values))}
	for _, a := range atoms {
		v.marks |= a.marks
		v.depth = max(v.depth, a.depth)
	}
	d.values[string(d.buffer)] = v
	return v
}

// set returns the value of any atoms. It reorders them.
func (d *domain) set(atoms []*atom) *value {
	switch len(atoms) {
	case 0:
		return d.none
	case 1:
		return atoms[0].alone
	}
	return d.intern(d.bounded(d.mergeSlots(atoms)))
}

func (d *domain) mergeSlots(atoms []*atom) []*atom {
	slices.SortFunc(atoms, func(a, b *atom) int { return cmp.Compare(a.slot, b.slot) })
	out := atoms[:0]
	for _, a := range atoms {
		if last := len(out) - 1; last >= 0 && out[last].slot == a.slot {
			out[last] = d.merge(out[last], a)
		} else {
			out = append(out, a)
		}
	}
	return out
}

func (d *domain) join(a, b *value) *value {
	switch {
	case a == b || b == d.none:
		return a
	case a == d.none:
		return b
	}
	key := [2]uint32{min(a.id, b.id), max(a.id, b.id)}
	v, ok := d.joins[key]
	if !ok {
		v = d.set(slices.Concat(a.atoms, b.atoms))
		d.joins[key] = v
	}
	return v
}

// each returns the union of what change makes of every atom of v.
func (d *domain) each(v *value, change func(*atom) *value) *value {
	if len(v.atoms) == 1 {
		return change(v.atoms[0])
	}
	var buffer [12]*atom
	atoms, same := buffer[:0], true
	for _, a := range v.atoms {
		changed := change(a)
		same = same && changed == a.alone
		atoms = append(atoms, changed.atoms...)
	}
	if same {
		return v
	}
	return d.set(atoms)
}

// only returns the atoms of v that pass a test.
func (d *domain) only(v *value, keep func(*atom) bool) *value {
	var buffer [12]*atom
	atoms := buffer[:0]
	for _, a := range v.atoms {
		if keep(a) {
			atoms = append(atoms, a)
		}
	}
	if len(atoms) == len(v.atoms) {
		return v
	}
	return d.intern(atoms)
}

func (d *domain) nonZero(v *value) *value {
	return d.only(v, func(a *atom) bool { return a.kind != zero })
}

func (v *value) is(k kind) bool {
	for _, a := range v.atoms {
		if a.kind == k {
			return true
		}
	}
	return false
}

// single returns the one atom of v, or nil.
func (v *value) single() *atom {
	if len(v.atoms) == 1 {
		return v.atoms[0]
	}
	return nil
}

// holds reports whether any atom in v, at any depth, passes a test. It only looks where one of the marks is.
func (v *value) holds(m marks, test func(*atom) bool) bool {
	if v == nil || v.marks&m == 0 {
		return false
	}
	for _, a := range v.atoms {
		if a.marks&m == 0 {
			continue
		}
		if test(a) || a.inner.holds(m, test) {
			return true
		}
		for _, e := range a.fields.all() {
			if e.value.holds(m, test) {
				return true
			}
		}
	}
	return false
}

// holdsOrigin reports whether v holds an error that arose at origin, or its text.
func (v *value) holdsOrigin(origin site) bool {
	return v.holds(hasText|hasError, func(a *atom) bool { return a.origin == origin })
}

// boolean returns the value of a condition.
func (d *domain) boolean(mayHold, mayFail bool) *value {
	switch {
	case mayHold && mayFail:
		return d.top
	case mayHold:
		return d.truth
	case mayFail:
		return d.zero
	}
	return d.none
}
