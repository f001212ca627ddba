// Package leaves goes through all the fields of a struct, for tests that must not miss one when the struct grows.
package leaves

import (
	"maps"
	"reflect"
	"slices"
	"testing"
)

// Samples holds a value for each type that is not taken apart, such as a pointer to something that is interned.
type Samples map[reflect.Type]reflect.Value

// Add makes sample the value of all fields of the type T.
func Add[T any](s Samples, sample T) { s[reflect.TypeFor[T]()] = reflect.ValueOf(sample) }

// A Leaf is a field that has no parts, at any depth in a struct. Its value can be set, even if it is not exported.
type Leaf struct {
	Name string // as in Outcome.Open.Subject
	reflect.Value
}

// Of returns the leaves of *root, by name. It gives each list that is empty an item, and each nil pointer a struct.
func Of[T any](t *testing.T, root *T, samples Samples) []Leaf {
	t.Helper()
	found := map[string]reflect.Value{}
	samples.collect(t, reflect.TypeFor[T]().Name(), reflect.ValueOf(root).Elem(), found, nil)
	var all []Leaf
	for _, name := range slices.Sorted(maps.Keys(found)) {
		all = append(all, Leaf{name, found[name]})
	}
	return all
}

func (s Samples) collect(t *testing.T, name string, v reflect.Value, found map[string]reflect.Value, around []reflect.Type) {
	t.Helper()
	v = reflect.NewAt(v.Type(), v.Addr().UnsafePointer()).Elem()
	if slices.Contains(around, v.Type()) {
		t.Fatalf("%s leads back to its own type; give the test a sample of %s", name, v.Type())
	}
	around = append(slices.Clip(around), v.Type())
	switch kind := v.Kind(); {
	case s[v.Type()].IsValid(), kind == reflect.Bool, kind == reflect.String, v.CanInt(), v.CanUint():
		found[name] = v
	case kind == reflect.Struct:
		for field, value := range v.Fields() {
			s.collect(t, name+"."+field.Name, value, found, around)
		}
	case kind == reflect.Slice:
		if v.Len() == 0 {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		s.collect(t, name, v.Index(0), found, around)
	case kind == reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		s.collect(t, name, v.Elem(), found, around)
	default:
		t.Fatalf("%s cannot be taken apart; give the test a sample of %s", name, v.Type())
	}
}

// Fill gives a leaf its sample, or else true, 1 or a letter.
func (s Samples) Fill(leaf Leaf) {
	switch {
	case s[leaf.Type()].IsValid():
		leaf.Set(s[leaf.Type()])
	case leaf.Kind() == reflect.Bool:
		leaf.SetBool(true)
	case leaf.Kind() == reflect.String:
		leaf.SetString("x")
	case leaf.CanInt():
		leaf.SetInt(1)
	default:
		leaf.SetUint(1)
	}
}

// Filled returns a T in which every leaf is filled.
func Filled[T any](t *testing.T, samples Samples) *T {
	t.Helper()
	root := new(T)
	for _, leaf := range Of(t, root, samples) {
		samples.Fill(leaf)
	}
	return root
}

// Differing returns the names of the leaves in which two structs differ.
func Differing[T any](t *testing.T, a, b *T, samples Samples) (names []string) {
	t.Helper()
	others := Of(t, b, samples)
	for i, leaf := range Of(t, a, samples) {
		if !leaf.Equal(others[i].Value) {
			names = append(names, leaf.Name)
		}
	}
	return names
}
