package plain_test

import (
	"bytes"
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/errlint/errlint/internal/support/plain"
)

type own struct{ text string }

func (o *own) AppendBinary(b []byte) ([]byte, error) { return append(b, o.text...), nil }

func (o *own) UnmarshalBinary(data []byte) error {
	o.text = string(data)
	return nil
}

type sample struct {
	Flag        bool
	Small       int8
	Large       uint64
	Texts       []string
	Empty, None []int
	Bytes       []byte
	Pair        [2]int
	Table       map[string]*sample
	Own         *own
}

func example() *sample {
	return &sample{
		Flag: true, Small: -3, Large: math.MaxUint64, Texts: []string{"a", "", "\xff", "a"}, Empty: []int{}, Bytes: []byte{0, 1},
		Pair: [2]int{-1, 300}, Table: map[string]*sample{"a": nil, "b": {Texts: []string{"b"}}, "c": {}}, Own: &own{"own"},
	}
}

func TestDataComesBackAsItWas(t *testing.T) {
	data, err := plain.Encode(example())
	if err != nil {
		t.Fatal(err)
	}
	if got, err := plain.Decode[sample](data); err != nil || !reflect.DeepEqual(got, example()) {
		t.Errorf("got %+v, %v", got, err)
	}
	for range 10 {
		if again, _ := plain.Encode(example()); !bytes.Equal(again, data) {
			t.Fatal("equal data gave other bytes")
		}
	}
}

func TestBytesTooFewOrTooManyAreRefused(t *testing.T) {
	data, err := plain.Encode(example())
	if err != nil {
		t.Fatal(err)
	}
	for n := range len(data) + 2 {
		_, err := plain.Decode[sample](append(data, 0)[:n])
		if errors.Is(err, plain.ErrDamaged) == (n == len(data)) {
			t.Errorf("%d of %d bytes: %v", n, len(data), err)
		}
	}
}
