package plain

import (
	"cmp"
	"encoding/binary"
	"reflect"
	"unsafe"
)

// A reader gives only zero values once it has failed.
type reader struct {
	data  []byte // what is left
	whole []byte
	err   error
}

func (r *reader) fail(err error) { r.data, r.err = nil, cmp.Or(r.err, err) }

func (r *reader) number() uint64 {
	if len(r.data) > 0 && r.data[0] < 0x80 { // most numbers take one byte
		n := r.data[0]
		r.data = r.data[1:]
		return uint64(n)
	}
	n, size := binary.Uvarint(r.data)
	if size <= 0 {
		r.fail(ErrDamaged)
		return 0
	}
	r.data = r.data[size:]
	return n
}

func (r *reader) bytes(n uint64) (data []byte) {
	if n > uint64(len(r.data)) {
		r.fail(ErrDamaged)
		return nil
	}
	data, r.data = r.data[:n:n], r.data[n:]
	return data
}

// length returns -1 for nil.
func (r *reader) length() int {
	n := r.number()
	if n > uint64(len(r.data))+1 {
		r.fail(ErrDamaged)
		return -1
	}
	return int(n) - 1
}

func (r *reader) text() string {
	n, from := r.number(), r
	if n%2 == 1 {
		from = &reader{data: r.whole[min(n/2, uint64(len(r.whole))):]}
		n = from.number()
	}
	data := from.bytes(n / 2)
	if from.err != nil || n%2 == 1 {
		r.fail(ErrDamaged)
	}
	if len(data) == 0 {
		return ""
	}
	return unsafe.String(unsafe.SliceData(data), len(data))
}

// value fills in v, which is zero.
func (r *reader) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		v.SetInt(int64(r.number()))
	case v.CanUint():
		v.SetUint(r.number())
	case kind == reflect.Bool:
		v.SetBool(r.number() != 0)
	case kind == reflect.String:
		v.SetString(r.text())
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				r.value(field)
			}
		}
	case kind == reflect.Slice || kind == reflect.Array:
		r.list(v)
	case kind == reflect.Map:
		r.table(v)
	case kind == reflect.Pointer:
		r.pointer(v)
	}
}

func (r *reader) list(v reflect.Value) {
	if v.Kind() == reflect.Slice {
		switch n := r.length(); {
		case n < 0:
		case v.Type().Elem().Kind() == reflect.Uint8:
			v.SetBytes(r.bytes(uint64(n)))
			return
		case n == 0:
			v.Set(reflect.MakeSlice(v.Type(), 0, 0))
		default:
			v.Grow(n) // MakeSlice would allocate the header too
			v.SetLen(n)
			v.SetCap(n)
		}
	}
	for i := range v.Len() {
		r.value(v.Index(i))
	}
}

func (r *reader) table(v reflect.Value) {
	n := r.length()
	if n >= 0 {
		v.Set(reflect.MakeMapWithSize(v.Type(), n))
	}
	for range n {
		key, item := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		r.value(key)
		r.value(item)
		v.SetMapIndex(key, item)
	}
}

func (r *reader) pointer(v reflect.Value) {
	if r.number() == 0 {
		return
	}
	v.Set(reflect.New(v.Type().Elem()))
	own, ok := reflect.TypeAssert[selfCoding](v)
	if !ok {
		r.value(v.Elem())
	} else if size := r.bytes(sizeOfSize); size != nil {
		if err := own.UnmarshalBinary(r.bytes(uint64(binary.LittleEndian.Uint32(size)))); err != nil {
			r.fail(err)
		}
	}
}
