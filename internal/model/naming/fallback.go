package naming

import (
	"regexp"
	"strings"
)

// This file holds the names that the flow of errors goes by where the code gives no evidence. docs/conventions.md lists them.

var (
	messageGetter = regexp.MustCompile(`^(Get)?(Err|Error|User|Public)?(Msg|Message|Details?)$`)
	validator     = regexp.MustCompile(`(?i)valid|^(verify|check|parse|bind|decode|normali[sz]e)`)
	logger        = regexp.MustCompile(`^\w*(log|logs|logger|logging|logx|Log|Logger)\.(\w+\.)?\w+$|\.\w*[Ll]ogger\.\w+$|\.\w*[lL]og(Once|Always)?If\w*$`)
)

// MessageGetter reports whether a method of an error is named as the one that gives its message.
func MessageGetter(name string) bool { return messageGetter.MatchString(name) }

// Validator reports whether a function or an error type is named as one that checks what it is given.
func Validator(name string) bool { return validator.MatchString(name) }

// Logger reports whether a function, named package.Function or package.Type.Method, is named as part of a logger.
// Every match holds "og", which spares most names the expression.
func Logger(name string) bool { return strings.Contains(name, "og") && logger.MatchString(name) }

// Request reports whether a type is named as the message that a client sends.
func Request(name string) bool {
	return strings.HasSuffix(name, "Request") || strings.HasSuffix(name, "Req")
}
