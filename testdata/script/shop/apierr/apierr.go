// Package apierr holds the shop's codes and its responder.
package apierr

import (
	"errors"
	"fmt"
	"net/http"
)

type Code struct {
	Code, Status int
	Message      string
}

func NewCode(code, status int, message string) Code { return Code{code, status, message} }

var (
	Internal = NewCode(50000001, 500, "Something went wrong")
	NoUser   = NewCode(40401001, 404, "No such user")
	NoOrder  = NewCode(40401001, 404, "No such order")
	Banned   = NewCode(40301001, 404, "The user is banned")
)

type apiError struct {
	code  Code
	cause error
}

func (e *apiError) Error() string { return e.code.Message }

func WrapC(code Code, cause error) error { return &apiError{code, cause} }

func Respond(w http.ResponseWriter, err error) {
	var e *apiError
	if !errors.As(err, &e) {
		http.Error(w, "Something went wrong", http.StatusInternalServerError)
		return
	}
	http.Error(w, fmt.Sprint(e.code.Code, " ", e.code.Message), e.code.Status)
}
