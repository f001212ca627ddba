// Package masked has a responder that takes an optional status, and overwrites the detail of server errors.
package masked

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"example.com/paths/store"
)

type Error struct {
	Code   int32  `json:"code"`
	Detail string `json:"detail"`
}

func (e *Error) Error() string {
	text, _ := json.Marshal(e)
	return string(text)
}

func newError(code int32, format string, args ...any) error {
	return &Error{Code: code, Detail: fmt.Sprintf(format, args...)}
}

func as(err error) (*Error, bool) {
	var e *Error
	if errors.As(err, &e) {
		return e, true
	}
	return nil, false
}

func Respond(w http.ResponseWriter, err error, status ...int) {
	e, ok := as(err)
	if !ok {
		e, _ = newError(500, "%s", err.Error()).(*Error)
	}
	code := int(e.Code)
	if len(status) > 0 {
		code = status[0]
	}
	if code >= 500 {
		e.Detail = http.StatusText(500)
	}
	e.Code = int32(code)
	w.WriteHeader(code)
	json.NewEncoder(w).Encode(struct{ Error *Error }{e})
}

func Serve(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		Respond(w, newError(503, "%v", err))
		Respond(w, newError(404, "%v", err)) // want "leakcheck/error"
		Respond(w, newError(502, "%v", err))
		Respond(w, err)
	}
}

func Embedded(w http.ResponseWriter, _ *http.Request) {
	var body struct {
		*busy
		Hint string
	}
	body.Hint = "try again"
	w.WriteHeader(503)
	json.NewEncoder(w).Encode(body)
}

type busy struct{ Code int }

func (busy) Error() string { return "busy" }

type noted struct {
	code  int
	note  string
	cause error
}

func (e *noted) Error() string { return e.note + ": " + e.cause.Error() }

func sendWhole(w http.ResponseWriter, err error) {
	if e, ok := errors.AsType[*noted](err); ok {
		w.WriteHeader(500)
		fmt.Fprint(w, e.code, err) // want "leakcheck/error"
	}
}

func Noted(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		sendWhole(w, &noted{code: 7, note: err.Error(), cause: err})
	}
}
