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
	memo     *memo
	id       uint32
	contents Contents
	depth    uint8
}

// memo holds what has been worked out about a value that is costly to search.
type memo struct {
	flat    []*Atom               // of everyAtom
	origins map[program.Site]bool // of HoldsOrigin
}

// Domain owns the atoms and values of one analysis.
type Domain struct {
	prog *program.Program

	atoms       table[*Atom]
	slots       table[uint32]
	values      map[string]*Value // those that are not one atom
	valueCount  uint32
	merges      map[pair]*Atom
	meets       map[pair]*Value
	records     map[string]*Record
	extras      map[extra]*extra
	simplified  map[simplifyKey]*Value
	nilSplits   map[*Value]Split
	joins       map[pair]*Value
	absorbed    map[program.Site][]*Atom // by the origin that stands for them
	absorptions map[[2]program.Site]bool
	cuts        map[[2]uint32]*Value // by value and depth
	buffer      []byte
	draft       traits    // of changed; a local variable would escape to the heap
	spare       [][]*Atom // lists to use again
	dropped     int       // how often a bound has dropped an atom that may have been a finding of its own

	Bottom, Top, Unset, Zero, True, AnyString, Request, Response, Headers *Value
}

// NewDomain returns the lattice for the types and fields of prog.
func NewDomain(prog *program.Program) *Domain {
	d := &Domain{
		absorbed: map[program.Site][]*Atom{}, absorptions: map[[2]program.Site]bool{},
		prog: prog, extras: map[extra]*extra{}, simplified: map[simplifyKey]*Value{}, nilSplits: map[*Value]Split{},
		merges: map[pair]*Atom{}, meets: map[pair]*Value{}, values: map[string]*Value{},
		records: map[string]*Record{}, joins: map[pair]*Value{}, cuts: map[[2]uint32]*Value{},
	}
	d.Bottom = d.intern(nil)
	d.Top, d.Unset, d.Zero = d.of(traits{kind: Unknown}), d.of(traits{kind: Unset}), d.of(traits{kind: Zero})
	d.True, d.AnyString = d.of(traits{kind: True}), d.of(traits{kind: String})
	d.Request, d.Response = d.of(traits{kind: Request}), d.of(traits{kind: Response})
	d.Headers = d.of(traits{kind: Headers})
	return d
}

// A pair is the ids of two atoms or two values, in the form for which maps are fastest.
type pair uint64

func pairOf(a, b uint32) pair { return pair(a)<<32 | pair(b) }

func (d *Domain) nextID() uint32 {
	d.valueCount++
	return d.valueCount - 1
}

// borrow returns an empty list, which release takes back.
func (d *Domain) borrow() []*Atom {
	last := len(d.spare) - 1
	if last < 0 {
		return nil
	}
	list := d.spare[last]
	d.spare = d.spare[:last]
	return list
}

func (d *Domain) release(list []*Atom) { d.spare = append(d.spare, list[:0]) }

// of returns the value that is one atom.
func (d *Domain) of(t traits) *Value { return d.atom(t).alone }

func (d *Domain) Number(n int64) *Value { return d.of(traits{kind: Integer, lo: n, hi: n}) }

// intern returns the value of atoms that are already in normal form. It keeps a copy.
func (d *Domain) intern(atoms []*Atom) *Value {
	if len(atoms) == 1 {
		return atoms[0].alone
	}
	d.buffer = d.buffer[:0]
	for _, a := range atoms {
		d.buffer = binary.LittleEndian.AppendUint32(d.buffer, a.id)
	}
	if v, ok := d.values[string(d.buffer)]; ok {
		return v
	}
	v := &Value{atoms: slices.Clone(atoms), id: d.nextID()}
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
	key := pairOf(min(a.id, b.id), max(a.id, b.id))
	v, ok := d.joins[key]
	if !ok {
		atoms := interleave(d.borrow(), a.atoms, b.atoms)
		v = d.set(atoms)
		d.release(atoms)
		d.joins[key] = v
	}
	return v
}

// interleave appends the atoms of two values to out in the order of their slots, which leaves nothing to sort.
func interleave(out, x, y []*Atom) []*Atom {
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0] == y[0]:
			y = y[1:]
		case x[0].slot <= y[0].slot:
			out, x = append(out, x[0]), x[1:]
		default:
			out, y = append(out, y[0]), y[1:]
		}
	}
	return append(append(out, x...), y...)
}

// Map returns the union of what change makes of every atom of v.
func (d *Domain) Map(v *Value, change func(*Atom) *Value) *Value {
	if len(v.atoms) == 1 {
		return change(v.atoms[0])
	}
	atoms, same := d.borrow(), true
	var broad *Value
	for _, a := range v.atoms {
		changed := change(a)
		same = same && changed == a.alone
		// Where each of many atoms becomes the same many, repeating those would take quadratic time.
		if changed == broad {
			continue
		}
		if atoms = append(atoms, changed.atoms...); len(changed.atoms) > 1 {
			broad = changed
		}
	}
	if !same {
		v = d.set(atoms)
	}
	d.release(atoms)
	return v
}

// Filter returns the atoms of v that pass a test.
func (d *Domain) Filter(v *Value, keep func(*Atom) bool) *Value {
	atoms := d.borrow()
	for _, a := range v.atoms {
		if keep(a) {
			atoms = append(atoms, a)
		}
	}
	if len(atoms) < len(v.atoms) {
		v = d.intern(atoms)
	}
	d.release(atoms)
	return v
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
