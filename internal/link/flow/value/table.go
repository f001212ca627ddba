package value

import (
	"hash/maphash"

	"github.com/errlint/errlint/internal/link/flow/program"
)

// A table finds what has been stored for some traits. A map with traits as its key would copy them to the heap, and
// hash them field by field.
type table[T any] struct {
	buckets map[uint64]*entry[T]
	size    uint32
}

type entry[T any] struct {
	key   *traits
	value T
	next  *entry[T] // with the same hash
}

func (t *table[T]) get(key *traits, hash uint64) (value T, ok bool) {
	for e := t.buckets[hash]; e != nil; e = e.next {
		if *e.key == *key {
			return e.value, true
		}
	}
	return value, false
}

// add keeps key, which must not change afterwards.
func (t *table[T]) add(key *traits, hash uint64, value T) {
	if t.buckets == nil {
		t.buckets = map[uint64]*entry[T]{}
	}
	t.buckets[hash] = &entry[T]{key, value, t.buckets[hash]}
	t.size++
}

var seed = maphash.MakeSeed()

// packed is traits without strings and padding, so that it is hashed as one run of bytes.
type packed struct {
	small, lo, hi, texts     uint64
	originSpan, convSpan     int32
	wrappedSpan, textsLength int32
	origin, conv, wrappedAt  *program.Function
	typ                      *program.Named
	callee                   *program.Callee
	put                      *program.Field
	fields                   *Record
	inner                    *Value
	extra                    *extra
}

// hash is the same for equal traits. A trait that it leaves out costs only time.
func (t *traits) hash() uint64 {
	p := packed{
		small: uint64(t.flags)<<16 | uint64(t.source)<<8 | uint64(t.kind), lo: uint64(t.lo), hi: uint64(t.hi),
		origin: t.origin.Func, originSpan: t.origin.Span, conv: t.conv.Func, convSpan: t.conv.Span,
		wrappedAt: t.wrappedAt.Func, wrappedSpan: t.wrappedAt.Span, textsLength: int32(len(t.str) + len(t.label)),
		typ: t.typ, callee: t.callee, put: t.put, fields: t.fields, inner: t.inner, extra: t.extra,
	}
	if t.str != "" {
		p.texts = maphash.String(seed, t.str)
	}
	if t.label != "" {
		p.texts += 3 * maphash.String(seed, t.label)
	}
	return maphash.Comparable(seed, p)
}
