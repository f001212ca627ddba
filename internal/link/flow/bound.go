package flow

import (
	"cmp"
	"slices"
)

// A value is kept small, so that loops and recursion settle. What goes over a bound becomes less exact, not absent.
const (
	mostConstants = 8   // then the value is unknown
	mostCoded     = 16  // then coded errors of one type merge, and lose their codes
	mostBesideRaw = 16  // plain errors beside a library's; the others prove nothing more
	mostPlain     = 256 // plain errors; the others become unknown
	mostTexts     = 24  // texts with one cause
	mostKeys      = 64  // then a map's entries merge
	deepest       = 6   // levels of fields
)

// bounded applies the bounds to atoms with distinct slots.
func (d *domain) bounded(atoms []*atom) []*atom {
	var top, raw bool
	var constants, coded, plain, texts int
	for _, a := range atoms {
		switch {
		case a.kind == anything:
			top = true
		case a.kind == integer || a.kind == constant:
			constants++
		case a.kind == text:
			texts++
		case a.isCoded():
			coded++
		case a.kind == failure && a.cause == library:
			raw = true
		case isPlain(a):
			plain++
		}
	}
	if top {
		atoms = slices.DeleteFunc(atoms, func(a *atom) bool { return a.kind != anything && a.kind <= constant })
	} else if constants > mostConstants || constants > 1 && slices.Contains(atoms, d.fixed.atoms[0]) {
		return d.bounded(d.replace(atoms, d.vague))
	}
	if coded > mostCoded {
		atoms = d.mergeCoded(atoms)
	}
	if raw && plain > mostBesideRaw {
		atoms = keepFirst(atoms, mostBesideRaw, isPlain)
	} else if plain > mostPlain {
		d.drops++
		atoms = d.mergeSlots(append(keepFirst(atoms, mostPlain, isPlain), d.atom(traits{kind: failure, cause: unseen})))
	}
	for c := made; texts > mostTexts && c <= sentCode; c++ {
		before := countPinned(atoms)
		atoms = keepFirst(atoms, mostTexts, func(a *atom) bool { return a.kind == text && a.cause == c })
		if c.isErrorText() && countPinned(atoms) < before {
			d.drops++
		}
	}
	return atoms
}

// countPinned counts the places in helpers that texts among atoms would be reported at.
func countPinned(atoms []*atom) int {
	places := map[site]bool{}
	for _, a := range atoms {
		if a.kind == text && a.has(pinned) {
			places[a.conv] = true
		}
	}
	return len(places)
}

func isPlain(a *atom) bool { return a.cause == made && a.isError() && !a.isCoded() }

// vague forgets which constant an atom is.
func (d *domain) vague(a *atom) *atom {
	switch a.kind {
	case integer:
		return d.top.atoms[0]
	case constant:
		return d.fixed.atoms[0]
	}
	return a
}

func (d *domain) replace(atoms []*atom, change func(*atom) *atom) []*atom {
	for i, a := range atoms {
		atoms[i] = change(a)
	}
	return d.mergeSlots(atoms)
}

func (d *domain) mergeCoded(atoms []*atom) []*atom {
	var out []*atom
	for _, a := range atoms {
		i := slices.IndexFunc(out, func(b *atom) bool {
			return a.isCoded() && a.typ == b.typ && b.kind == object && a.cause == b.cause && a.flags&anyWrap == b.flags&anyWrap
		})
		if i < 0 {
			out = append(out, a)
		} else {
			out[i] = d.merge(out[i], a)
		}
	}
	return d.mergeSlots(out)
}

// keepFirst keeps, of the atoms that match, the n that come first in the source.
func keepFirst(atoms []*atom, n int, match func(*atom) bool) []*atom {
	var matched []*atom
	for _, a := range atoms {
		if match(a) {
			matched = append(matched, a)
		}
	}
	if len(matched) <= n {
		return atoms
	}
	slices.SortFunc(matched, func(a, b *atom) int {
		return cmp.Or(compareSites(a.origin, b.origin), cmp.Compare(a.label, b.label), compareSites(a.conv, b.conv), cmp.Compare(a.flags, b.flags))
	})
	dropped := make(map[*atom]bool, len(matched)-n)
	for _, a := range matched[n:] {
		dropped[a] = true
	}
	return slices.DeleteFunc(atoms, func(a *atom) bool { return dropped[a] })
}

// shallow returns v with at most depth levels of fields. A long chain of errors loses its middle, not its root.
func (d *domain) shallow(v *value, depth uint8) *value {
	if v.depth <= depth {
		return v
	}
	// The parts of a tree are shared, and would otherwise be cut once for each path to them.
	key := [2]uint32{v.id, uint32(depth)}
	if d.cuts[key] == nil {
		d.cuts[key] = d.cut(v, depth)
	}
	return d.cuts[key]
}

func (d *domain) cut(v *value, depth uint8) *value {
	return d.each(v, func(a *atom) *value {
		switch {
		case a.depth <= depth:
			return a.alone
		case a.isError() && !a.isCoded() && depth <= 2:
			if causes := d.causesOf(a); causes != d.none {
				return d.shallow(causes, depth)
			}
		}
		if depth > 0 {
			return d.eachField(a, func(_ *field, v *value) *value { return d.shallow(v, depth-1) }).alone
		}
		if a.kind == closure || a.isError() {
			t := a.traits
			t.fields, t.flags = nil, t.flags|open
			return d.of(t)
		}
		return d.join(d.top, d.textsIn(a.alone))
	})
}

// causesOf returns the errors in the fields of a.
func (d *domain) causesOf(a *atom) *value {
	causes := d.none
	for _, e := range a.fields.all() {
		causes = d.join(causes, d.only(e.value, (*atom).isError))
	}
	return causes
}
