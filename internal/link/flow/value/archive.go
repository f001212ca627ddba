package value

import (
	"encoding/binary"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/support/digest"
)

// An Archive holds values, and the things of the program that they mention, for a later run of errlint. Other data
// refers to them by number, through a [Coder].
//
// It only grows, so what an earlier run wrote stays valid as it is. An item is read when it is first needed, and fails
// if it mentions something that has changed since.
type Archive struct {
	dom *Domain

	texts     shelf[string]
	functions shelf[*program.Function]
	callees   shelf[*program.Callee]
	types     shelf[*program.Named]
	fields    shelf[*program.Field]
	atoms     shelf[*Atom]
	values    shelf[*Value]
	records   shelf[*Record]
	losses    shelf[*Loss]
}

// A shelf holds the items of one type. Their numbers start at 1, and 0 stands for the zero value.
type shelf[T comparable] struct {
	stock
	items []T // those that have been read, by number

	print func(T) digest.Sum
	code  func(c *Coder, item T) T // writes item, or returns the one that it reads
	// number returns the field in which an item keeps its number. Where that is nil, numbers holds them.
	number  func(T) *uint32
	numbers map[T]uint32

	writer  Coder    // of nested items too, which append to what the outer one has so far
	readers []*Coder // to use again
}

// stock is the part of a shelf that is alike for all types.
type stock struct {
	entries
	failed map[uint32]bool
	used   int // how many have been read or added
}

// NewArchive returns an empty archive. A domain can have only one.
func NewArchive(d *Domain) *Archive {
	p := d.prog
	ar := &Archive{
		dom:       d,
		texts:     shelf[string]{print: digest.Sum(0).Text, code: (*Coder).spell},
		functions: shelfOfRefs((*program.Function).Print, p.RefOfFunction, p.FindFunction),
		callees:   shelfOfRefs(p.CalleePrint, p.RefOfCallee, p.FindCallee),
		types:     shelfOfRefs((*program.Named).Print, p.RefOfNamed, p.FindNamed),
		fields:    shelfOfRefs((*program.Field).Print, p.RefOfField, p.FindField),
		atoms:     shelf[*Atom]{print: (*Atom).Print, code: (*Coder).atom, number: func(a *Atom) *uint32 { return &a.archived }},
		values:    shelf[*Value]{print: (*Value).Print, code: (*Coder).value, number: func(v *Value) *uint32 { return &v.archived }},
		records:   shelf[*Record]{print: (*Record).Print, code: (*Coder).record, number: func(r *Record) *uint32 { return &r.archived }},
		losses:    shelf[*Loss]{code: (*Coder).loss, number: func(l *Loss) *uint32 { return &l.archived }},
	}
	for _, e := range ar.all() {
		e.failed = map[uint32]bool{}
	}
	return ar
}

func shelfOfRefs[T any](printOf func(*T) digest.Sum, refOf func(*T) program.Ref, find func(program.Ref) *T) shelf[*T] {
	return shelf[*T]{print: printOf, code: func(c *Coder, item *T) *T {
		var r program.Ref
		if c.mode == writing {
			r = refOf(item)
		}
		if c.Ref(&r); c.mode == reading {
			item = find(r)
		}
		return item
	}}
}

func (ar *Archive) all() []*stock {
	return []*stock{
		&ar.texts.stock, &ar.functions.stock, &ar.callees.stock, &ar.types.stock, &ar.fields.stock,
		&ar.atoms.stock, &ar.values.stock, &ar.records.stock, &ar.losses.stock,
	}
}

// Load fills an empty archive with what [Archive.Save] wrote.
func (ar *Archive) Load(c *Coder) {
	for _, e := range ar.all() {
		c.Bytes(&e.old)
		c.Bytes(&e.oldEnds)
	}
	d := ar.dom
	d.atoms.Reserve(int(ar.atoms.count()))
	d.records.Reserve(int(ar.records.count()))
}

// Save writes the whole archive.
func (ar *Archive) Save(c *Coder) {
	for _, e := range ar.all() {
		for _, parts := range [][2][]byte{{e.old, e.data}, {e.oldEnds, e.ends}} {
			c.number(uint64(len(parts[0]) + len(parts[1])))
			c.Data = append(append(c.Data, parts[0]...), parts[1]...)
		}
	}
}

// Size returns about how many bytes Save writes.
func (ar *Archive) Size() (size int) {
	for _, e := range ar.all() {
		size += len(e.old) + len(e.oldEnds) + len(e.data) + len(e.ends) + 2*binary.MaxVarintLen32
	}
	return size
}

// Use returns how many items have been read or added, and how many there are.
func (ar *Archive) Use() (used, all int) {
	for _, e := range ar.all() {
		used, all = used+e.used, all+int(e.count())
	}
	return used, all
}

// item codes the number of an item.
func (s *shelf[T]) item(c *Coder, item *T) {
	var none T
	switch {
	case c.mode == summing:
		c.Sum = c.Sum.With(s.print(*item))
	case c.mode == writing && *item == none:
		c.number(0)
	case c.mode == writing:
		c.number(uint64(s.add(c.archive, *item)))
	default:
		if *item = none; !c.Failed {
			if n := uint32(c.number(0)); n > 0 {
				*item = s.read(c.archive, n)
				c.Failed = *item == none
			}
		}
	}
}

func (s *shelf[T]) numberOf(item T) uint32 {
	if s.number != nil {
		return *s.number(item)
	}
	return s.numbers[item]
}

func (s *shelf[T]) setNumber(item T, n uint32) {
	if s.number != nil {
		*s.number(item) = n
		return
	}
	if s.numbers == nil {
		s.numbers = map[T]uint32{}
	}
	s.numbers[item] = n
}

// add returns the number of an item, which it writes if it is new.
func (s *shelf[T]) add(ar *Archive, item T) uint32 {
	if n := s.numberOf(item); n > 0 {
		return n
	}
	start := len(s.writer.Data)
	s.writer = ar.Writer(s.writer.Data)
	s.code(&s.writer, item)
	n := s.put(s.writer.Data[start:])
	s.writer.Data = s.writer.Data[:start]
	s.setNumber(item, n)
	s.used++
	return n
}

// read returns the item with the number n, or the zero value.
func (s *shelf[T]) read(ar *Archive, n uint32) (item T) {
	if int(n) >= len(s.items) {
		count := s.count()
		if n > count {
			return item
		}
		s.items = append(s.items, make([]T, 1+int(count)-len(s.items))...)
	}
	if s.items[n] != item || s.failed[n] {
		return s.items[n]
	}
	if len(s.readers) == 0 {
		s.readers = append(s.readers, new(Coder))
	}
	c := s.readers[len(s.readers)-1]
	*c, s.readers = ar.Reader(s.from(n)), s.readers[:len(s.readers)-1]
	if read := s.code(c, item); c.Failed || read == item {
		s.failed[n] = true
	} else {
		// One with no field for its number is rarely written by a later run, and then written again.
		if s.items[n], s.used = read, s.used+1; s.number != nil {
			*s.number(read) = n
		}
	}
	s.readers = append(s.readers, c)
	return s.items[n]
}
