package value

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
)

// A value is kept small, so that loops and recursion settle. What goes over a bound becomes less exact, not absent.
const (
	mostConstants = 8   // then the value is unknown
	mostCoded     = 16  // then coded errors of one type merge, and lose their codes
	mostBesideRaw = 16  // plain errors beside a library's; the others prove nothing more
	mostPlain     = 256 // plain errors; the others become unknown
	mostTexts     = 24  // texts with one cause
	mostKeys      = 512 // then a map's entries merge
	MaxDepth      = 6   // levels of fields
)

// bounded applies the bounds to atoms with distinct slots.
func (d *Domain) bounded(atoms []*Atom) []*Atom {
	var top, raw bool
	var constants, coded, plain int
	var texts [FromCode + 1]int // by source
	for _, a := range atoms {
		switch {
		case a.kind == Unknown:
			top = true
		case a.kind == Integer || a.kind == String:
			constants++
		case a.kind == Taint:
			texts[a.source]++
		case a.IsCoded():
			coded++
		case a.kind == Opaque && a.source == FromLibrary:
			raw = true
		case isPlain(a):
			plain++
		}
	}
	if top {
		atoms = slices.DeleteFunc(atoms, func(a *Atom) bool { return a.kind != Unknown && a.kind <= String })
	} else if constants > mostConstants || constants > 1 && slices.Contains(atoms, d.AnyString.atoms[0]) {
		return d.bounded(d.replace(atoms, d.vague))
	}
	if coded > mostCoded {
		atoms = d.mergeCoded(atoms)
	}
	if raw && plain > mostBesideRaw {
		atoms = d.keepFirst(atoms, mostBesideRaw, isPlain)
	} else if plain > mostPlain {
		d.lose(&trail{drops: true})
		atoms = d.mergeSlots(append(d.keepFirst(atoms, mostPlain, isPlain), d.atom(traits{kind: Opaque, source: FromUnknown})))
	}
	for c := FromConstructor; c <= FromCode; c++ {
		if texts[c] <= mostTexts {
			continue
		}
		atoms = d.keepFirst(atoms, mostTexts, func(a *Atom) bool { return a.kind == Taint && a.source == c })
	}
	return atoms
}

// isReportedWhereMade reports whether a is the text of an error that a helper has made, which is a finding at that place.
func isReportedWhereMade(a *Atom) bool {
	return a.kind == Taint && a.Has(InHelper) && a.source.IsErrorText()
}

func isPlain(a *Atom) bool { return a.source == FromConstructor && a.IsError() && !a.IsCoded() }

// vague forgets which constant an atom is.
func (d *Domain) vague(a *Atom) *Atom {
	switch a.kind {
	case Integer:
		return d.Top.atoms[0]
	case String:
		return d.AnyString.atoms[0]
	}
	return a
}

func (d *Domain) replace(atoms []*Atom, change func(*Atom) *Atom) []*Atom {
	for i, a := range atoms {
		atoms[i] = change(a)
	}
	return d.mergeSlots(atoms)
}

func (d *Domain) mergeCoded(atoms []*Atom) []*Atom {
	var out []*Atom
	for _, a := range atoms {
		i := slices.IndexFunc(out, func(b *Atom) bool {
			return a.IsCoded() && a.typ == b.typ && b.kind == Object && a.source == b.source && a.flags&AnyWrap == b.flags&AnyWrap
		})
		if i < 0 {
			out = append(out, a)
		} else {
			out[i] = d.merge(out[i], a)
		}
	}
	return d.mergeSlots(out)
}

// keepFirst takes atoms in the order of their slots. It keeps, of those that match, the n that come first in the source, and one for each further
// place that a finding would stand at.
func (d *Domain) keepFirst(atoms []*Atom, n int, match func(*Atom) bool) []*Atom {
	var matched []*Atom
	for _, a := range atoms {
		if match(a) {
			matched = append(matched, a)
		}
	}
	if len(matched) <= n {
		return atoms
	}
	slices.SortFunc(matched, func(a, b *Atom) int {
		if a.origin != b.origin {
			return program.CompareSites(a.origin, b.origin)
		}
		return cmp.Or(cmp.Compare(a.label, b.label), program.CompareSites(a.conv, b.conv), program.CompareSites(a.wrappedAt, b.wrappedAt), cmp.Compare(a.flags, b.flags))
	})
	var dropped []*Atom
	places := make([]program.Site, 0, 2*mostTexts)
	for i, a := range matched {
		if isReportedWhereMade(a) && !slices.Contains(places, a.conv) {
			places = append(places, a.conv)
			continue
		}
		if i < n {
			continue
		}
		dropped = append(dropped, a)
		d.noteAbsorbed(matched[0], a)
	}
	slices.SortFunc(dropped, compareSlots)
	return slices.DeleteFunc(atoms, func(a *Atom) bool {
		if len(dropped) == 0 || dropped[0] != a {
			return false
		}
		dropped = dropped[1:]
		return true
	})
}

// Shallow returns v with at most depth levels of fields. A long chain of errors loses its middle, not its root.
func (d *Domain) Shallow(v *Value, depth uint8) *Value {
	if v.depth <= depth {
		return v
	}
	// The parts of a tree are shared, and would otherwise be cut once for each path to them.
	return d.cuts.get(d, v.print.Int(int(depth)), func() *Value { return d.cut(v, depth) })
}

func (d *Domain) cut(v *Value, depth uint8) *Value {
	return d.Map(v, func(a *Atom) *Value {
		switch {
		case a.depth <= depth:
			return a.Value()
		case a.IsError() && !a.IsCoded() && depth <= 2:
			if causes := d.CausesOf(a); causes != d.Bottom {
				return d.Shallow(causes, depth)
			}
		}
		if depth > 0 {
			return d.eachField(a, func(_ *program.Field, v *Value) *Value { return d.Shallow(v, depth-1) }).Value()
		}
		if a.kind == Closure || a.IsError() {
			t := a.traits
			t.fields, t.flags = nil, t.flags|Open
			return d.of(t)
		}
		return d.Join(d.Top, d.TaintsIn(a.Value()))
	})
}

// Widened returns v with the coded errors of one type merged, so that a loop that keeps adding some ends.
func (d *Domain) Widened(v *Value) *Value { return d.set(d.mergeCoded(v.atoms)) }
