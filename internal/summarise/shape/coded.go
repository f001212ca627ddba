package shape

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// RoleOf returns what field i of s holds, going by its name, its JSON name, and the name of its type.
func RoleOf(s *types.Struct, i int) ir.Role {
	field := s.Field(i)
	role := naming.Role(field.Name())
	if tag, _, _ := strings.Cut(reflect.StructTag(s.Tag(i)).Get("json"), ","); role == ir.NoRole && tag != "" {
		role = naming.Role(tag)
	}
	if named, ok := types.Unalias(field.Type()).(*types.Named); ok && role == ir.NoRole && naming.Role(named.Obj().Name()) == ir.CodeRole {
		role = ir.CodeRole
	}
	if role == ir.CodeRole && !is(field.Type(), types.IsInteger|types.IsString) || role == ir.StatusRole && !is(field.Type(), types.IsInteger) {
		return ir.NoRole
	}
	return role
}

// LooksCoded reports whether t is an error that carries a code, or an interface that gives one, going by the names of its
// fields and methods. That is only one fact for the table of coded types, which is made when linking.
func LooksCoded(t types.Type) bool {
	t = Pointee(t)
	if !IsError(t) {
		return types.IsInterface(t) && hasCodeGetter(t)
	}
	return is(t, types.IsInteger) || hasCodeGetter(t) || holdsCode(t, 2) || hasKind(t)
}

// ServesAsError reports whether t has no Error method, but is named and used as a coded error: it keeps its code and
// message to itself, and gives them through getters.
func ServesAsError(t types.Type) bool {
	if !strings.HasSuffix(Name(t), "Error") || !hasCodeGetter(t) || !is(getter(t, "Message"), types.IsString) && !is(getter(t, "Msg"), types.IsString) {
		return false
	}
	s, isStruct := Pointee(t).Underlying().(*types.Struct)
	return !isStruct || !slices.ContainsFunc(slices.Collect(s.Fields()), (*types.Var).Exported)
}

// GetterRole returns what a method that takes nothing gives: a code, a status, or neither.
func GetterRole(m *types.Func) ir.Role {
	sig := m.Signature()
	if sig.Params().Len() != 0 || sig.Results().Len() != 1 || !is(sig.Results().At(0).Type(), types.IsInteger|types.IsString) {
		return ir.NoRole
	}
	switch role := naming.Role(m.Name()); {
	case role == ir.CodeRole, role == ir.StatusRole && is(sig.Results().At(0).Type(), types.IsInteger):
		return role
	}
	return ir.NoRole
}

func hasCodeGetter(t types.Type) bool {
	if t = Pointee(t); !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	for sel := range types.NewMethodSet(t).Methods() {
		if m := sel.Obj().(*types.Func); m.Exported() && (GetterRole(m) != ir.NoRole || m.Name() == framework.StatusMethod) {
			return true
		}
	}
	return false
}

// holdsCode reports whether a struct has a code or a status, in itself or in a part that describes the failure.
func holdsCode(t types.Type, depth int) bool {
	s, ok := Pointee(t).Underlying().(*types.Struct)
	if !ok || depth == 0 {
		return false
	}
	for i := range s.NumFields() {
		if role := RoleOf(s, i); role == ir.CodeRole || role == ir.StatusRole {
			return true
		}
		if part := s.Field(i).Type(); !strings.HasPrefix(Name(part), "net/http.") && (hasCodeGetter(part) || holdsCode(part, depth-1)) {
			return true
		}
	}
	return false
}

// hasKind reports whether an error is told apart by a number or an enumeration, and has a message beside it.
func hasKind(t types.Type) bool {
	s, ok := t.Underlying().(*types.Struct)
	if !ok {
		return false
	}
	var kind, message bool
	for i := range s.NumFields() {
		field := s.Field(i)
		enumerated := is(field.Type(), types.IsInteger) || is(field.Type(), types.IsString) && Name(field.Type()) != ""
		if enumerated && naming.Kind(field.Name()) {
			kind = true
		} else if is(field.Type(), types.IsString) {
			message = true
		}
	}
	return kind && message
}
