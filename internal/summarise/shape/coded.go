package shape

import (
	"go/types"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// These match a name in lower case and without underscores.
var (
	codeName    = regexp.MustCompile(`^(get)?((err|error|biz|business|api|app|ret|res|result|resp|response|fault|problem|service|internal|custom|sub|e)?code|err(or)?(no|num|number|id|key)|ret)$`)
	statusName  = regexp.MustCompile(`^(get)?((http)?status(code)?|http(code)?)$`)
	messageName = regexp.MustCompile(`^(get)?(err|error|user|public|client|display|status|ret)?(msg|message|messages|description|desc|detail|details|info)$|^(error|errors|title|reason)$`)
	// kindName matches a field of an error that identifies it where nothing is called a code.
	kindName = regexp.MustCompile(`^(kind|type|errtype|errortype|reason|slug|key|id|num|number|no)$`)
)

func plain(name string) string { return strings.ReplaceAll(strings.ToLower(name), "_", "") }

// RoleOfName returns what a field, a method or a key with this name holds.
func RoleOfName(name string) ir.Role {
	switch name = plain(name); {
	case codeName.MatchString(name):
		return ir.CodeRole
	case statusName.MatchString(name):
		return ir.StatusRole
	case messageName.MatchString(name):
		return ir.MessageRole
	}
	return ir.NoRole
}

// RoleOf returns what field i of s holds, going by its name, its JSON name, and the name of its type.
func RoleOf(s *types.Struct, i int) ir.Role {
	field := s.Field(i)
	role := RoleOfName(field.Name())
	if tag, _, _ := strings.Cut(reflect.StructTag(s.Tag(i)).Get("json"), ","); role == ir.NoRole && tag != "" {
		role = RoleOfName(tag)
	}
	if named, ok := types.Unalias(field.Type()).(*types.Named); ok && role == ir.NoRole && RoleOfName(named.Obj().Name()) == ir.CodeRole {
		role = ir.CodeRole
	}
	if role == ir.CodeRole && !is(field.Type(), types.IsInteger|types.IsString) || role == ir.StatusRole && !is(field.Type(), types.IsInteger) {
		return ir.NoRole
	}
	return role
}

var codeGetters = []string{"Code", "ErrCode", "ErrorCode", "GetCode", "GetErrCode", "BizCode", "BusinessCode", "StatusCode", "HTTPStatus", "HTTPStatusCode", "HTTPCode", "Status"}

// IsCoded reports whether t is an error that carries a code, or an interface that gives one.
func IsCoded(t types.Type) bool {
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

func hasCodeGetter(t types.Type) bool {
	for _, name := range codeGetters {
		if result := getter(t, name); is(result, types.IsInteger) || is(result, types.IsString) && name != "Status" {
			return true
		}
	}
	return getter(t, "GRPCStatus") != nil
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
		if enumerated && kindName.MatchString(plain(field.Name())) {
			kind = true
		} else if is(field.Type(), types.IsString) {
			message = true
		}
	}
	return kind && message
}
