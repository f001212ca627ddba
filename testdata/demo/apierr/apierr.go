// Package apierr gives errors business codes.
package apierr

import (
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
)

// Code identifies one failure to clients.
type Code struct {
	Code    int    `json:"code"`
	Status  int    `json:"-"`
	Message string `json:"message"`
}

// New declares a code.
func New(code, status int, message string) Code { return Code{code, status, message} }

// Error is a code for the client and a cause for the log.
type Error struct {
	Code
	cause error
}

func (e *Error) Error() string { return e.Message }
func (e *Error) Unwrap() error { return e.cause }

// WrapC gives cause a code.
func WrapC(code Code, cause error) error { return &Error{code, cause} }

// Respond logs err and answers with its code.
func Respond(w http.ResponseWriter, err error) {
	coded := &Error{Internal, err}
	errors.As(err, &coded)
	slog.Error("request failed", "code", coded.Code.Code, "cause", coded.cause)
	w.WriteHeader(coded.Status)
	json.NewEncoder(w).Encode(coded.Code)
}
