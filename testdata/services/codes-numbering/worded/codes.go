// Package worded has texts that the house style does and does not cover.
package worded

type Error struct {
	Code    int
	Message string
}

func (e *Error) Error() string { return e.Message }

func (e *Error) WithMessage(message string) *Error { return &Error{e.Code, message} }

var (
	Success   = &Error{0, "all is well"}
	ErrNoKiln = &Error{31001, "No such kiln"}
)

const (
	/* ErrCold - 400: Too cold. */
	ErrCold int = iota + 120101
	// ErrHot - 400: Too hot.
	ErrHot
)

type withCode struct {
	code int
	msg  string
}

func (w withCode) Error() string { return w.msg }

func Fire(degrees int) error {
	switch {
	case degrees < 0:
		return ErrNoKiln.WithMessage("it is not lit") // want "codeuniq/style"
	case degrees < 600:
		return withCode{ErrCold, "this goes to the log"}
	}
	return nil
}
