package flow

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// A field is a field of a struct, a constant key of a map, a numbered argument, or any element of a list.
type field struct {
	id     uint32
	name   string
	owner  *named
	typ    ir.Type
	role   ir.Role
	hidden bool
	tagged bool
	inline bool
	keyed  bool // a key or a number
	elem   bool
}

// A record holds the fields of an object that something is known about. Records are interned; nil is empty.
type record struct {
	entries []entry // by field
	marks   marks
	depth   uint8
}

type entry struct {
	field *field
	value *value
}

// isCode reports whether an entry holds a code. Some bodies call it the status, but no HTTP status has four digits.
func (e entry) isCode() bool {
	return e.field.role == ir.CodeRole ||
		e.field.role == ir.StatusRole && slices.ContainsFunc(e.value.atoms, func(a *atom) bool { return a.isExact() && a.lo >= 1000 && a.label != "" })
}

func (r *record) all() []entry {
	if r == nil {
		return nil
	}
	return r.entries
}

func (r *record) get(f *field) *value {
	for _, e := range r.all() {
		if e.field == f {
			return e.value
		}
	}
	return nil
}

// withRole returns the value of the field with a role, in r or in a part of it that describes the failure.
func (r *record) withRole(role ir.Role) *value {
	for _, e := range r.all() {
		if e.field.role == role {
			return e.value
		}
	}
	for _, e := range r.all() {
		if part := e.value.single(); part != nil && !e.field.elem && part.kind == object && (e.field.inline || !part.isError()) {
			if v := part.fields.withRole(role); v != nil {
				return v
			}
		}
	}
	return nil
}

// code returns what tells coded errors of one type apart.
func (r *record) code() *value { return cmp.Or(r.withRole(ir.CodeRole), r.withRole(ir.StatusRole)) }

func (d *domain) record(entries []entry) *record {
	if len(entries) == 0 {
		return nil
	}
	d.buffer = d.buffer[:0]
	for _, e := range entries {
		d.buffer = binary.LittleEndian.AppendUint64(d.buffer, uint64(e.field.id)<<32|uint64(e.value.id))
	}
	if r, ok := d.records[string(d.buffer)]; ok {
		return r
	}
	r := &record{entries: slices.Clone(entries)}
	for _, e := range entries {
		r.marks |= e.value.marks
		r.depth = max(r.depth, e.value.depth)
		if e.isCode() && e.value.marks&hasConstant != 0 {
			r.marks |= hasCode
		}
	}
	d.records[string(d.buffer)] = r
	return r
}

// withField returns a with v in one field.
func (d *domain) withField(a *atom, f *field, v *value) *atom {
	var buffer [12]entry
	entries := append(buffer[:0], a.fields.all()...)
	e := entry{f, d.shallow(v, deepest-1)}
	if i, found := slices.BinarySearchFunc(entries, f, func(e entry, f *field) int { return cmp.Compare(e.field.id, f.id) }); found {
		entries[i] = e
	} else {
		entries = slices.Insert(entries, i, e)
	}
	t := a.traits
	t.fields = d.record(entries)
	return d.atom(t)
}

// eachField returns a with every field changed. A nil value removes the field.
func (d *domain) eachField(a *atom, change func(*field, *value) *value) *atom {
	var buffer [12]entry
	entries, same := buffer[:0], true
	for _, e := range a.fields.all() {
		v := change(e.field, e.value)
		same = same && v == e.value
		if v != nil {
			entries = append(entries, entry{e.field, v})
		}
	}
	if same {
		return a
	}
	t := a.traits
	if len(entries) < len(a.fields.all()) {
		t.flags |= open
	}
	t.fields = d.record(entries)
	return d.atom(t)
}

// missing returns the value of a field that a's record does not have.
func (d *domain) missing(a *atom) *value {
	if a.has(open) {
		return d.top
	}
	return d.unset
}

func (d *domain) joinRecords(a, b *atom) *record {
	if a.fields == b.fields {
		return a.fields
	}
	var entries []entry
	for x, y := a.fields.all(), b.fields.all(); len(x) > 0 || len(y) > 0; {
		switch {
		case len(y) == 0 || len(x) > 0 && x[0].field.id < y[0].field.id:
			entries, x = append(entries, entry{x[0].field, d.join(x[0].value, d.missing(b))}), x[1:]
		case len(x) == 0 || y[0].field.id < x[0].field.id:
			entries, y = append(entries, entry{y[0].field, d.join(y[0].value, d.missing(a))}), y[1:]
		default:
			entries, x, y = append(entries, entry{x[0].field, d.join(x[0].value, y[0].value)}), x[1:], y[1:]
		}
	}
	return d.record(entries)
}

// eachText returns v with every text in it changed, at any depth. It enters errors only if inErrors is set.
func (d *domain) eachText(v *value, inErrors bool, change func(*atom) *value) *value {
	if v.marks&hasText == 0 {
		return v
	}
	return d.each(v, func(a *atom) *value {
		switch {
		case a.kind == text:
			return change(a)
		case a.marks&hasText == 0 || a.isError() && !inErrors:
			return a.alone
		}
		a = d.eachField(a, func(_ *field, v *value) *value { return d.eachText(v, inErrors, change) })
		if a.inner == nil {
			return a.alone
		}
		t := a.traits
		t.inner = d.eachText(a.inner, inErrors, change)
		return d.of(t)
	})
}

// textsIn returns the texts in v and its fields, but not those inside errors.
func (d *domain) textsIn(v *value) *value {
	if v.marks&hasText == 0 {
		return d.none
	}
	return d.each(v, func(a *atom) *value {
		if a.kind == text {
			return a.alone
		}
		texts := d.none
		if a.kind == object && !a.isError() {
			for _, e := range a.fields.all() {
				texts = d.join(texts, d.textsIn(e.value))
			}
		}
		return texts
	})
}
