package plain

import (
	"encoding/binary"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/support/grow"
)

type writer struct {
	data  []byte
	start int               // where in data this encoding begins
	texts map[string]uint64 // the offset from there of each that has been spelt
	err   error
}

func (w *writer) number(n uint64) {
	w.data = binary.AppendUvarint(grow.Ample(w.data, binary.MaxVarintLen64), n)
}

// length writes 0 for nil, and otherwise one more than the length.
func (w *writer) length(v reflect.Value) {
	if v.IsNil() {
		w.number(0)
	} else {
		w.number(uint64(v.Len()) + 1)
	}
}

// text writes an even number for a text that follows, and an odd one for the place of an earlier text.
func (w *writer) text(s string) {
	if s == "" {
		w.number(0)
	} else if n, known := w.texts[s]; known {
		w.number(2*n + 1)
	} else {
		w.texts[s] = uint64(len(w.data) - w.start)
		w.number(2 * uint64(len(s)))
		w.data = append(grow.Ample(w.data, len(s)), s...)
	}
}

func (w *writer) flag(set bool) {
	if set {
		w.number(1)
	} else {
		w.number(0)
	}
}

func (w *writer) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		w.number(uint64(v.Int()))
	case v.CanUint():
		w.number(v.Uint())
	case kind == reflect.Bool:
		w.flag(v.Bool())
	case kind == reflect.String:
		w.text(v.String())
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanInterface() {
				w.value(field)
			}
		}
	case kind == reflect.Slice || kind == reflect.Array:
		w.list(v)
	case kind == reflect.Map && v.Type().Key().Kind() == reflect.String:
		w.length(v)
		for _, key := range slices.SortedFunc(v.Seq(), func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) }) {
			w.value(key)
			w.value(v.MapIndex(key))
		}
	case kind == reflect.Pointer:
		w.pointer(v)
	default:
		panic(fmt.Sprintf("%s is no plain data", v.Type()))
	}
}

func (w *writer) list(v reflect.Value) {
	if v.Kind() == reflect.Slice {
		if w.length(v); v.Type().Elem().Kind() == reflect.Uint8 {
			w.data = append(w.data, v.Bytes()...)
			return
		}
	}
	for i := range v.Len() {
		w.value(v.Index(i))
	}
}

func (w *writer) pointer(v reflect.Value) {
	if w.flag(!v.IsNil()); v.IsNil() {
		return
	}
	own, ok := reflect.TypeAssert[selfCoding](v)
	if !ok {
		w.value(v.Elem())
		return
	}
	// The size comes first, and is known last.
	start := len(w.data) + sizeOfSize
	data, err := own.AppendBinary(append(w.data, make([]byte, sizeOfSize)...))
	if err != nil {
		w.err = err
		return
	}
	binary.LittleEndian.PutUint32(data[start-sizeOfSize:], uint32(len(data)-start))
	w.data = data
}

const sizeOfSize = 4
