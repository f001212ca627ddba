// Package byname has nothing in sight that sends its errors, so names decide.
package byname

import (
	"net/http"
	"os"
)

// BusinessError has no Error method.
type BusinessError interface {
	BusinessCode() int
	Message() string
}

type businessError struct {
	code          int
	message, note string
}

func (e *businessError) BusinessCode() int { return e.code }
func (e *businessError) Message() string   { return e.message }

func refuse(code int, message, note string) BusinessError { return &businessError{code, message, note} }

// abort leaves the body to middleware.
func abort(w http.ResponseWriter, _ BusinessError) { w.WriteHeader(400) }

func Refused(w http.ResponseWriter, _ *http.Request) {
	if err := os.Chdir("/"); err != nil {
		abort(w, refuse(1002, "failed", err.Error()))
		abort(w, refuse(1002, err.Error(), "")) // want "leakcheck/error"
	}
}
