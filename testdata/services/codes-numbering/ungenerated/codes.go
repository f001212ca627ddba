// Package ungenerated does not commit its registrations.
package ungenerated

import "fmt"

const (
	// ErrDone - 200: Done.
	ErrSuccess int = iota + 120001 // want "names ErrDone"

	// ErrNoCourt - 404: No such court.
	ErrNoCourt

	ErrWet // ErrWet - 400: This court is wet.
)

var registry = map[int]string{}

func register(code, status int, message string) { registry[code] = message }

type withCode struct {
	code int
	err  error
}

func (e *withCode) Error() string { return registry[e.code] }

func WithCode(code int, format string, args ...any) error {
	return &withCode{code, fmt.Errorf(format, args...)}
}

func Book(court string) error {
	if court == "" {
		return WithCode(ErrNoCourt, "text for the log.")
	}
	return nil
}
