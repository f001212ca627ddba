package lower

import (
	"go/types"
	"reflect"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
)

// isValidated reports whether t is a framework's request, and has rules that the framework checks before the handler runs.
func isValidated(t types.Type) bool {
	s := structOf(t)
	for i := 0; s != nil && i < s.NumFields(); i++ {
		if !s.Field(i).Embedded() {
			continue
		}
		if served := framework.OfMarker(typeName(s.Field(i).Type())); served != nil {
			return hasTag(t, served.Handlers.Rules, map[types.Type]bool{})
		}
	}
	return false
}

// hasTag reports whether an exported or embedded field, at any depth of t, has a tag with one of some keys.
func hasTag(t types.Type, keys []string, seen map[types.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	switch t := t.Underlying().(type) {
	case interface{ Elem() types.Type }:
		return hasTag(t.Elem(), keys, seen)
	case *types.Struct:
		for i := range t.NumFields() {
			field, tag := t.Field(i), reflect.StructTag(t.Tag(i))
			if !field.Exported() && !field.Embedded() {
				continue
			}
			if slices.ContainsFunc(keys, func(key string) bool { return tag.Get(key) != "" }) || hasTag(field.Type(), keys, seen) {
				return true
			}
		}
	}
	return false
}
