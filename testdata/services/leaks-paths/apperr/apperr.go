// Package apperr has a responder that replaces the message of server errors.
package apperr

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
)

const (
	CodeInvalid  = 1001
	CodeMissing  = 1002
	CodeInternal = 2001
)

var statuses = map[int]int{CodeInvalid: 400, CodeMissing: 404, CodeInternal: 500}

type Error struct {
	Code    int
	Message string
	Meta    map[string]any
	Note    string
	Cause   error
}

func (e *Error) Error() string { return fmt.Sprintf("%s (%s): %v", e.Message, e.Note, e.Cause) }
func (e *Error) Unwrap() error { return e.Cause }

type Option func(*Error)

func Note(note string) Option { return func(e *Error) { e.Note = note } }

func Meta(key string, v any) Option { return func(e *Error) { e.Meta[key] = v } }

func New(code int, message string, options ...Option) *Error {
	e := &Error{Code: code, Message: message, Meta: map[string]any{}}
	for _, option := range options {
		option(e)
	}
	return e
}

func Newf(code int, format string, args ...any) *Error {
	return New(code, fmt.Sprintf(format, args...))
}

func Wrap(code int, cause error) *Error { return &Error{Code: code, Message: "failed", Cause: cause} }

func Respond(w http.ResponseWriter, err error) {
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = Wrap(CodeInternal, err)
	}
	status, message := statuses[e.Code], e.Message
	if status >= 500 {
		message = "internal error"
	}
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(map[string]any{"code": e.Code, "message": message, "meta": e.Meta})
}
