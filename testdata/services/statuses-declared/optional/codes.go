// Package optional gives statuses as options, and codes as the members of an enum.
package optional

type Reason int

const (
	NoKiln  Reason = 40401001
	NoGlaze Reason = 40401002
	NoClay  Reason = 40401003
	Broken  Reason = 50001001
)

type Error struct {
	reason Reason
	status int
	text   string
}

func (e *Error) Error() string { return e.text }

type Option func(*Error)

func Status(status int) Option { return func(e *Error) { e.status = status } }
func Text(text string) Option  { return func(e *Error) { e.text = text } }

func Define(reason Reason, options ...Option) *Error {
	e := &Error{reason: reason, status: 500}
	for _, option := range options {
		option(e)
	}
	return e
}

func (e *Error) WithStatus(status int) *Error { return &Error{e.reason, status, e.text} }

var (
	ErrNoKiln  = Define(NoKiln, Status(404), Text("No such kiln"))
	ErrNoGlaze = Define(NoGlaze, Text("No such glaze"), Status(400)) // want "NoGlaze is declared with status 400"
	ErrNoClay  = Define(NoClay, Text("No such clay"))                // want "NoClay is declared with status 500"
	ErrBroken  = Define(Broken)
	ErrSold    = ErrNoKiln.WithStatus(410) // want "NoKiln is sent with status 410"
)

// A process has a status too.
func (e *Error) ExitStatus() int {
	switch e.reason {
	case NoKiln:
		return 127
	case NoGlaze:
		return 126
	}
	return 1
}
