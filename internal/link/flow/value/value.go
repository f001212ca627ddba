package value

import (
	"math"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/support/digest"
)

// A Value is the set of things that a register may hold. Values are interned and never change.
// The empty value belongs to code that is not reached.
type Value struct {
	atoms    []*Atom // by slot
	memo     *memo
	print    digest.Sum
	archived uint32
	contents Contents
	depth    uint8
}

// memo holds what has been worked out about a value that is costly to search.
type memo struct {
	flat     []*Atom               // of everyAtom
	origins  map[program.Site]bool // of HoldsOrigin
	likeness digest.Sum
}

// Domain owns the atoms and values of one analysis.
type Domain struct {
	prog *program.Program

	atoms   digest.Table[Atom]
	values  digest.Table[Value] // those that are not one atom
	records digest.Table[Record]
	losses  digest.Table[Loss]
	extras  map[extra]*extra

	merges                                   recent[*Atom]
	joins, meets, cuts, simplified, elements recent[*Value]
	nilSplits                                recent[Split]

	absorbed []*Loss
	log      []*trail
	searches uint32 // how often the log has been searched

	stepsLeft int // of the metered work at hand

	draft traits    // of changed; a local variable would escape to the heap
	spare [][]*Atom // lists to use again

	Bottom, Top, Unset, Zero, True, AnyString, Request, Response, Headers, Next *Value
}

// NewDomain returns the lattice for the types and fields of prog, which it seals.
func NewDomain(prog *program.Program) *Domain {
	prog.Seal()
	d := &Domain{prog: prog, extras: map[extra]*extra{}, stepsLeft: math.MaxInt}
	d.Bottom = d.intern(nil)
	d.Top, d.Unset, d.Zero = d.of(traits{kind: Unknown}), d.of(traits{kind: Unset}), d.of(traits{kind: Zero})
	d.True, d.AnyString = d.of(traits{kind: True}), d.of(traits{kind: String})
	d.Request, d.Response = d.of(traits{kind: Request}), d.of(traits{kind: Response})
	d.Headers, d.Next = d.of(traits{kind: Headers}), d.of(traits{kind: Next})
	return d
}

// unordered returns the sum of two operands whose order does not matter.
func unordered(a, b digest.Sum) digest.Sum { return min(a, b).With(max(a, b)) }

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
func (d *Domain) of(t traits) *Value { return d.atom(t).Value() }

func (d *Domain) Number(n int64) *Value { return d.of(traits{kind: Integer, lo: n, hi: n}) }

// intern returns the value of atoms that are already in normal form. It keeps a copy.
func (d *Domain) intern(atoms []*Atom) *Value {
	if len(atoms) == 1 {
		return atoms[0].Value()
	}
	sum := digest.Sum(0).Text("value")
	for _, a := range atoms {
		sum = sum.With(a.single.print)
	}
	if v := d.values.Get(sum); v != nil {
		return v
	}
	v := &Value{atoms: slices.Clone(atoms), print: sum}
	for _, a := range atoms {
		v.contents |= a.contents
		v.depth = max(v.depth, a.depth)
	}
	d.values.Add(sum, v)
	return v
}

// set returns the value of any atoms. It reorders them.
func (d *Domain) set(atoms []*Atom) *Value {
	switch len(atoms) {
	case 0:
		return d.Bottom
	case 1:
		return atoms[0].Value()
	}
	return d.intern(d.bounded(d.mergeSlots(atoms)))
}

func (d *Domain) mergeSlots(atoms []*Atom) []*Atom {
	slices.SortFunc(atoms, compareSlots)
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
	d.Spend(len(a.atoms) + len(b.atoms))
	return d.joins.get(d, unordered(a.print, b.print), func() *Value {
		atoms := interleave(d.borrow(), a.atoms, b.atoms)
		v := d.set(atoms)
		d.release(atoms)
		return v
	})
}

// interleave appends the atoms of two values to out in the order of their slots, which leaves nothing to sort.
func interleave(out, x, y []*Atom) []*Atom {
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0] == y[0]:
			y = y[1:]
		case compareSlots(x[0], y[0]) <= 0:
			out, x = append(out, x[0]), x[1:]
		default:
			out, y = append(out, y[0]), y[1:]
		}
	}
	return append(append(out, x...), y...)
}

// Map returns the union of what change makes of every atom of v.
func (d *Domain) Map(v *Value, change func(*Atom) *Value) *Value {
	d.Spend(len(v.atoms))
	if len(v.atoms) == 1 {
		return change(v.atoms[0])
	}
	atoms, same := d.borrow(), true
	var broad *Value
	for _, a := range v.atoms {
		changed := change(a)
		same = same && changed == a.Value()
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
	d.Spend(len(v.atoms))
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
