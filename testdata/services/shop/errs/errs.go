// Package errs holds the coded error and the responder.
package errs

import (
	"errors"
	"fmt"
	"log"
	"net/http"
)

type Code struct {
	Code, Status int
	Message      string
}

func NewCode(code, status int, message string) Code { return Code{code, status, message} }

var (
	CodeBadRequest = NewCode(40000001, 400, "Bad request")
	CodeInternal   = NewCode(50000001, 500, "Internal error")
)

type apiError struct {
	code  Code
	cause error
}

func (e *apiError) Error() string { return e.code.Message }
func (e *apiError) Unwrap() error { return e.cause }

func WrapC(code Code, cause error) error { return &apiError{code, cause} }

func Respond(w http.ResponseWriter, err error) {
	log.Print(err)
	var e *apiError
	if !errors.As(err, &e) {
		http.Error(w, "Something went wrong", http.StatusInternalServerError)
		return
	}
	http.Error(w, fmt.Sprint(e.code.Code, " ", e.code.Message), e.code.Status)
}
