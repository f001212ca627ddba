// Package switched picks statuses in a switch.
package switched

import "net/http"

type Error struct{ code int }

func (e *Error) Error() string { return "failed" }
func (e *Error) Code() int     { return e.code }

var (
	BadID    = &Error{40001001}
	BadName  = &Error{40001002}
	NoUser   = &Error{40401001}
	NoOrder  = &Error{40401002}
	Taken    = &Error{40901001}
	SignIn   = &Error{40101001}
	Expired  = &Error{40101002}
	Banned   = &Error{40301001} // want `Banned is left to the default \(switched/codes.go:\d+\), which gives status 500`
	Internal = &Error{50000001}
)

func Status(err *Error) (status int) {
	if err == nil {
		return http.StatusOK
	}
	status = http.StatusInternalServerError
	switch err.Code() {
	case BadID.Code():
		fallthrough
	case BadName.Code():
		status = http.StatusBadRequest
	case NoUser.Code(),
		Taken.Code(), // want "Taken is declared with status 404"
		NoOrder.Code():
		status = http.StatusNotFound
	case SignIn.Code(), Expired.Code():
		status = http.StatusForbidden // want "httpmapping/prefix"
	}
	return status
}
