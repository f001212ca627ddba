package lower

import (
	"cmp"
	"go/types"
	"reflect"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// mostKeyedFields bounds the fields of a struct whose keys are kept. A larger one is no error body.
const mostKeyedFields = 12

// keysOf returns the keys that encoding/json gives a struct, or none if that is up to a method.
func keysOf(t types.Type) ir.KeyList {
	s := structOf(t)
	if s == nil || s.NumFields() > mostKeyedFields {
		return ""
	}
	keys := addKeys("", s, 3)
	if keys != "" && hasMethod(t, "MarshalJSON") {
		return ""
	}
	return keys
}

// addKeys adds the keys of s, and of the structs that it embeds down to a depth.
func addKeys(keys ir.KeyList, s *types.Struct, depth int) ir.KeyList {
	for i := range s.NumFields() {
		field, tag := s.Field(i), reflect.StructTag(s.Tag(i)).Get("json")
		name, options, _ := strings.Cut(tag, ",")
		switch inner := structOf(field.Type()); {
		case tag == "-" || field.Name() == "XMLName":
		case field.Embedded() && name == "" && inner != nil:
			if depth > 0 {
				keys = addKeys(keys, inner, depth-1)
			}
		case !field.Exported():
		case strings.Contains(options, "omit"):
			keys = keys.With(cmp.Or(name, field.Name()), field.Name())
		default:
			keys = keys.With(cmp.Or(name, field.Name()), "")
		}
	}
	return keys
}
