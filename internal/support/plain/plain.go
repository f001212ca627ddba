// Package plain turns plain data into bytes and back, for the build of errlint that wrote them.
//
// It keeps exported fields, and tells nil from empty. Equal data gives equal bytes. Unlike encoding/gob it describes no
// types, which costs more than the data in a small entry, and unlike JSON it spells each text once.
package plain

import (
	"encoding"
	"errors"
	"reflect"
)

// ErrDamaged says that bytes are not what [Encode] made of the type.
var ErrDamaged = errors.New("the data is damaged")

// Encode returns the bytes of *v. A pointer with AppendBinary and UnmarshalBinary has its own encoding.
// It panics on an interface, a function, a channel, a float, or a map whose keys are no strings.
func Encode[T any](v *T) ([]byte, error) { return Append(nil, v) }

// Append appends what [Encode] returns.
func Append[T any](b []byte, v *T) ([]byte, error) {
	w := &writer{data: b, start: len(b), texts: map[string]uint64{}}
	w.value(reflect.ValueOf(v).Elem())
	return w.data, w.err
}

// Decode reads what Encode wrote. The result shares memory with data, which must not change afterwards.
func Decode[T any](data []byte) (*T, error) {
	r, v := &reader{data: data, whole: data}, new(T)
	if r.value(reflect.ValueOf(v).Elem()); r.err == nil && len(r.data) > 0 {
		r.err = ErrDamaged
	}
	if r.err != nil {
		return nil, r.err
	}
	return v, nil
}

// selfCoding is a pointer with an encoding of its own.
type selfCoding interface {
	encoding.BinaryAppender
	encoding.BinaryUnmarshaler
}
