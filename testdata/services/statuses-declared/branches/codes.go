// Package branches gives statuses in branches that do more than return one.
package branches

import (
	"errors"
	"io/fs"
	"net/http"
)

type Code int

const (
	CodeBadSize  Code = 40001001
	CodeNoKiln   Code = 40401001
	CodeBusy     Code = 40901001
	CodeNotYours Code = 40301001
	CodeBroken   Code = 50001001
)

type Error struct{ Code Code }

func (e *Error) Error() string { return "it failed" }

func Write(w http.ResponseWriter, e *Error) {
	switch e.Code {
	case CodeBadSize:
		w.WriteHeader(http.StatusBadRequest)
	case CodeNoKiln:
		w.WriteHeader(http.StatusNotFound)
	case CodeBusy:
		w.WriteHeader(http.StatusBadRequest) // want "CodeBusy is declared with status 400"
	}
}

type detail struct {
	status int
	text   string
}

func (c Code) detail() detail {
	switch c {
	case CodeNotYours:
		return detail{http.StatusUnauthorized, "Not yours"} // want "CodeNotYours is declared with status 401"
	case CodeNoKiln:
		return detail{http.StatusNotFound, "No such kiln"}
	default:
		return detail{http.StatusInternalServerError, "It broke"}
	}
}

func classify(err error) (int, Code) {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return http.StatusGone, CodeNoKiln // want "CodeNoKiln is sent with status 410"
	case errors.Is(err, fs.ErrInvalid):
		return http.StatusBadRequest, CodeBadSize
	}
	return http.StatusInternalServerError, CodeBroken
}
