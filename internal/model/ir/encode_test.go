package ir

import (
	"bytes"
	"math"
	"reflect"
	"strconv"
	"testing"
)

// fill gives every field under v a value of its own, so that a field which the encoding forgets is noticed.
func fill(v reflect.Value, n *int) {
	*n++
	switch {
	case v.Type() == reflect.TypeFor[Spans]():
		for _, s := range []Span{{}, {1, 2, 3, 4, 5, 6, 7}, {300, 70_000, 1, 9, 200, 1 << 24, math.MaxInt32}} {
			v.Addr().Interface().(*Spans).Add(s)
		}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanSet() {
				fill(v.Field(i), n)
			}
		}
		if fn, ok := v.Addr().Interface().(*Func); ok {
			var blocks []Block
			fill(reflect.ValueOf(&blocks).Elem(), n)
			fn.SetBody(blocks)
		}
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0), n)
		fill(v.Index(1), n)
	case v.Kind() == reflect.String:
		v.SetString("text " + strconv.Itoa(*n%7))
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(int64(*n%100 + 1))
	default:
		v.SetUint(uint64(*n%7 + 1))
	}
}

func filled(t *testing.T) (*Package, []byte) {
	t.Helper()
	p := new(Package)
	fill(reflect.ValueOf(p).Elem(), new(int))
	p.Funcs[0].At, p.Funcs[1].At = 0, 1 // the second is generated, and is decoded late
	data, err := p.AppendBinary(nil)
	if err != nil {
		t.Fatal(err)
	}
	return p, data
}

func TestEveryFieldSurvivesEncoding(t *testing.T) {
	want, data := filled(t)
	got := new(Package)
	if err := got.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	if again, err := got.AppendBinary(nil); err != nil || !bytes.Equal(again, data) {
		t.Errorf("what was read is written differently (%v)", err)
	}
	if !reflect.DeepEqual(unpacked(got), unpacked(want)) {
		t.Errorf("got\n%+v\nwant\n%+v", got, want)
	}
}

func TestEncodingThatIsCutShortIsRefused(t *testing.T) {
	_, data := filled(t)
	for size := range len(data) {
		if new(Package).UnmarshalBinary(data[:size]) == nil {
			t.Fatalf("%d of %d bytes were accepted", size, len(data))
		}
	}
}

// unpacked returns p with its spans and bodies as lowering makes them.
func unpacked(p *Package) *Package {
	var spans Spans
	for i := range p.Spans.Len() {
		spans.Add(p.Spans.At(i))
	}
	p.Spans = spans
	for i := range p.Funcs {
		p.Funcs[i].SetBody(p.Funcs[i].Body())
	}
	return p
}
