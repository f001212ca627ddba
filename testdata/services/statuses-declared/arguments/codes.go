// Package arguments gives statuses to constructors and builders. Its eight digits begin with one.
package arguments

import "net/http"

type Error struct {
	Code, Status int
	Message      string
}

func (e *Error) Error() string { return e.Message }

func New(status int, message string, code int) *Error { return &Error{code, status, message} }

func notFound(code int) *Error { return New(http.StatusNotFound, "Not found", code) }

func plain(code int, options ...func(*Error)) *Error {
	e := &Error{Code: code, Status: http.StatusInternalServerError}
	for _, option := range options {
		option(e)
	}
	return e
}

func gone(e *Error) { e.Status = http.StatusGone }

func define(code int) *Error { return &Error{Code: code, Status: http.StatusInternalServerError} }

func (e *Error) WithStatus(status int) *Error { return New(status, e.Message, e.Code) }

var (
	Success   = New(200, "Done", 20000000)
	ErrNoUser = New(500, "No such user", 40401001) // want `^code 40401001 begins with status 404 but ErrNoUser is declared with status 500 \(httpmapping/prefix\)$`
	ErrNoPage = notFound(40401002)
	ErrBanned = notFound(40301001) // want "httpmapping/prefix"
	ErrGone   = plain(41001001, gone)
	ErrTaken  = define(40901001).WithStatus(409)
	ErrLocked = define(42301001).
			WithStatus(400) // want "httpmapping/prefix"
	ErrUnset  = New(0, "No status yet", 40001001)
	ErrTypo   = New(4000, "Check the id", 40001002) // want "4000, which is no HTTP status"
	ErrHidden = New(200, "It failed", 50001001)     // want `error code 50001001 of ErrHidden is declared with status 200`
	ErrLate   = &Error{
		Code:   50401001,
		Status: 503, // want "httpmapping/prefix"
	}
)

func Find(id string) error {
	if id == "" {
		return New(400, "No such page", 40401002) // want "ErrNoPage is sent with status 400"
	}
	switch id {
	case "gone":
		return ErrNoPage.WithStatus(410) // want "ErrNoPage is sent with status 410"
	case "quiet":
		return New(200, "No such page", 40401002) // want "httpmapping/success"
	case "slip":
		return New(4040, "No such page", 40401002) // want "httpmapping/status"
	}
	return nil
}

func Open(id string) error {
	if id == "" {
		return notFound(41001001) // want "ErrGone is sent with status 404"
	}
	e := define(40901001)
	e.Status = http.StatusConflict
	return e
}
