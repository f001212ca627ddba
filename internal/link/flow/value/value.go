package value

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
)

// A Value is the set of things that a register may hold. Values are interned and never change.
// The empty value belongs to code that is not reached.
type Value struct {
	atoms    []*Atom // by slot
	flat     []*Atom // the memo of everyAtom
	id       uint32
	contents Contents
	depth    uint8
}

// Domain owns the atoms and values of one analysis.
type Domain struct {
	prog *program.Program

	atoms       map[traits]*Atom
	slots       map[traits]uint32
	values      map[string]*Value
	records     map[string]*Record
	extras      map[extra]*extra
	simplified  map[simplifyKey]*Value
	nilSplits   map[*Value]Split
	joins       map[[2]uint32]*Value
	absorbed    map[program.Site][]*Atom // by the origin that stands for them
	absorptions map[[2]program.Site]bool
	cuts        map[[2]uint32]*Value // by value and depth
	buffer      []byte
	dropped     int // how often a bound has dropped an atom that may have been a finding of its own

	Bottom, Top, Unset, Zero, True, AnyString, Request, Response, Headers *Value
}

// NewDomain returns the lattice for the types and fields of prog.
func NewDomain(prog *program.Program) *Domain {
	d := &Domain{
		absorbed: map[program.Site][]*Atom{}, absorptions: map[[2]program.Site]bool{},
		prog: prog, extras: map[extra]*extra{}, simplified: map[simplifyKey]*Value{}, nilSplits: map[*Value]Split{},
		atoms: map[traits]*Atom{}, slots: map[traits]uint32{}, values: map[string]*Value{},
		records: map[string]*Record{}, joins: map[[2]uint32]*Value{}, cuts: map[[2]uint32]*Value{},
	}
	d.Bottom = d.intern(nil)
	d.Top, d.Unset, d.Zero = d.of(traits{kind: Unknown}), d.of(traits{kind: Unset}), d.of(traits{kind: Zero})
	d.True, d.AnyString = d.of(traits{kind: True}), d.of(traits{kind: String})
	d.Request, d.Response = d.of(traits{kind: Request}), d.of(traits{kind: Response})
	d.Headers = d.of(traits{kind: Headers})
	return d
}

// of returns the value that is one atom.
func (d *Domain) of(t traits) *Value { return d.atom(t).alone }

func (d *Domain) Number(n int64) *Value { return d.of(traits{kind: Integer, lo: n, hi: n}) }

// intern returns the value of atoms that are already in normal form. It keeps a copy.
func (d *Domain) intern(atoms []*Atom) *Value {
	d.buffer = d.buffer[:0]
	for _, a := range atoms {
		d.buffer = binary.LittleEndian.AppendUint32(d.buffer, a.id)
	}
	if v, ok := d.values[string(d.buffer)]; ok {
		return v
	}
	v := &Value{atoms: slices.Clone(atoms), id: uint32(len(d.values))}
	for _, a := range atoms {
		v.contents |= a.contents
		v.depth = max(v.depth, a.depth)
	}
	d.values[string(d.buffer)] = v
	return v
}

// set returns the value of any atoms. It reorders them.
func (d *Domain) set(atoms []*Atom) *Value {
	switch len(atoms) {
	case 0:
		return d.Bottom
	case 1:
		return atoms[0].alone
	}
	return d.intern(d.bounded(d.mergeSlots(atoms)))
}

func (d *Domain) mergeSlots(atoms []*Atom) []*Atom {
	slices.SortFunc(atoms, func(a, b *Atom) int { return cmp.Compare(a.slot, b.slot) })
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

func (d *Domain) Join(a, b *Value) *Value {
	switch {
	case a == b || b == d.Bottom:
		return a
	case a == d.Bottom:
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

// Map returns the union of what change makes of every atom of v.
func (d *Domain) Map(v *Value, change func(*Atom) *Value) *Value {
	if len(v.atoms) == 1 {
		return change(v.atoms[0])
	}
	var buffer [12]*Atom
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

// Filter returns the atoms of v that pass a test.
func (d *Domain) Filter(v *Value, keep func(*Atom) bool) *Value {
	var buffer [12]*Atom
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

func (d *Domain) NonZero(v *Value) *Value {
	return d.Filter(v, func(a *Atom) bool { return a.kind != Zero })
}

// Boolean returns the value of a condition.
func (d *Domain) Boolean(mayHold, mayFail bool) *Value {
	switch {
	case mayHold && mayFail:
		return d.Top
	case mayHold:
		return d.True
	case mayFail:
		return d.Zero
	}
	return d.Bottom
}
