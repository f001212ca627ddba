// Package errs makes errors in many ways.
package errs

import "fmt"

type Error struct {
	Code    int
	Status  int
	Message string
	cause   error
}

func (e *Error) Error() string { return e.Message }

func New(code, status int, message string) *Error {
	return &Error{Code: code, Status: status, Message: message}
}

// Make is a constructor in a variable.
var Make = New

var Newf = func(code int, format string, args ...any) *Error {
	return New(code, 0, fmt.Sprintf(format, args...))
}

func Blank() *Error { return new(Error) }

func (e *Error) WithCode(code int) *Error {
	e.Code = code
	return e
}

func (e Error) WithMessage(message string) *Error {
	e.Message = message
	return &e
}

func (e *Error) Because(cause error) error {
	c := *e
	c.cause = cause
	return &c
}

// Module returns the constructor of one module's codes.
func Module(n int) func(serial int, message string) *Error {
	return func(serial int, message string) *Error { return New(10000+n*100+serial, 400, message) }
}

func Number(module, serial int) int { return 10000 + module*100 + serial }

func Generic[T ~int](code T, message string) error { return New(int(code), 400, message) }

var Internal = New(10001, 500, "Something went wrong")
