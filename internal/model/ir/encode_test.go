package ir

import (
	"reflect"
	"strconv"
	"testing"
)

// fill gives every field under v a value of its own, so that a field which the encoding forgets is noticed.
func fill(v reflect.Value, n *int) {
	*n++
	switch {
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i), n)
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
	if !reflect.DeepEqual(got, want) {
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
