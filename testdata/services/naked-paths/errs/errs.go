// Package errs looks codes up through an interface, in a loop of its own.
package errs

import (
	"errors"
	"fmt"
	"net/http"
)

type Coder interface{ Code() int }

// Code is itself an error.
type Code int

const (
	Internal Code = 5001
	Missing  Code = 4001
)

func (c Code) Code() int     { return int(c) }
func (c Code) Error() string { return "request failed" }

type wrapped struct {
	code  Code
	cause error
}

func (e wrapped) Code() int     { return int(e.code) }
func (e wrapped) Error() string { return "request failed" }

func Wrap(cause error, code Code) error { return wrapped{code, cause} }

// Step is a wrapper that can be unwrapped, and Opaque one that cannot.
type Step struct{ Err error }

func (s *Step) Error() string { return "step failed" }
func (s *Step) Unwrap() error { return s.Err }

type Opaque struct{ Err error }

func (o *Opaque) Error() string { return "failed" }

var ErrBusy, ErrGone = errors.New("busy"), errors.New("gone")

var mapped = map[error]Code{ErrBusy: 4002}

func codeOf(err error) int {
	for ; err != nil; err = errors.Unwrap(err) {
		if coder, ok := err.(Coder); ok {
			return coder.Code()
		}
		if code, ok := mapped[err]; ok {
			return int(code)
		}
	}
	return int(Internal)
}

func Respond(w http.ResponseWriter, err error) {
	http.Error(w, fmt.Sprint(codeOf(err)), 500)
}

// RespondAs gives its code to an error that has none.
func RespondAs(w http.ResponseWriter, code Code, err error) {
	var coder Coder = code
	errors.As(err, &coder)
	http.Error(w, fmt.Sprint(coder.Code()), 500)
}

type Body struct {
	Code int `json:"code"`
}

// BodyOf builds what its callers write.
func BodyOf(err error) (int, Body) { return 500, Body{codeOf(err)} }
