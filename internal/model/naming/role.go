package naming

import (
	"regexp"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// This file is the one definition of which names stand for a code, a status and a message.

// squash gives one spelling to a field, its JSON key and its getter.
func squash(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, "_", "")), "get")
}

// Strength says how surely a name stands for a role.
type Strength int

// The strengths.
const (
	No Strength = iota
	Weak
	Usual
	Specific
)

var (
	specificCodes = setOf(`errcode errorcode bizcode businesscode apicode appcode retcode resultcode respcode responsecode
		ecode faultcode failcode failurecode reasoncode customcode servicecode internalcode errno errnum errornumber errid errorid
		rescode problemcode subcode errorno errornum errnumber errkey errorkey`)
	kinds        = setOf("kind type errtype errortype reason slug key id num number no")
	weakCodes    = setOf("reason id slug key ident identifier")
	weakMessages = setOf("text desc description detail title reason ext summary error string public explanation")
	baseFields   = setOf("base basecode codebase prefix module moduleid service serviceid component")
	references   = setOf("ref refs reference link url doc docs docurl docsurl help helpurl href")
)

// CodeField rates a field, getter or parameter as the holder of a code.
func CodeField(name string) Strength {
	switch name = squash(name); {
	case specificCodes[name]:
		return Specific
	case name == "code" || name == "ret":
		return Usual
	case weakCodes[name]:
		return Weak
	}
	return No
}

// StatusField rates a field, function or table as the holder of an HTTP status.
func StatusField(name string) Strength {
	switch name = squash(name); {
	case strings.Contains(name, "http"):
		return Specific
	case strings.Contains(name, "status"):
		return Usual
	}
	return No
}

// MessageField rates a field, function or table as the holder of a message.
func MessageField(name string) Strength {
	if Private(name) {
		return No
	}
	switch name = squash(name); {
	case strings.Contains(name, "msg") || strings.Contains(name, "message"):
		return Usual
	case weakMessages[name] || strings.HasSuffix(name, "text") && !strings.HasSuffix(name, "context") || strings.HasSuffix(name, "texts"):
		return Weak
	}
	return No
}

// ReferenceField rates a field as the holder of a link to documentation.
func ReferenceField(name string) Strength {
	if references[squash(name)] {
		return Usual
	}
	return No
}

// These match a whole squashed name.
var (
	statusName  = regexp.MustCompile(`^((http)?status(code)?|http(code)?)$`)
	messageName = regexp.MustCompile(`^(err|error|user|public|client|display|status|ret)?(msg|message|messages|description|desc|detail|details|info)$|^(error|errors|title|reason)$`)
)

// Role returns what a field, a getter or a key with this name holds. The whole name must say so: the ratings above
// also count a name that only mentions a status or a message, which is enough beside other evidence.
func Role(name string) ir.Role {
	switch squashed := squash(name); {
	case CodeField(name) >= Usual:
		return ir.CodeRole
	case statusName.MatchString(squashed):
		return ir.StatusRole
	case messageName.MatchString(squashed):
		return ir.MessageRole
	}
	return ir.NoRole
}

// Kind reports whether a field of an error is named as what identifies it, where nothing is called a code.
func Kind(name string) bool { return kinds[squash(name)] }
