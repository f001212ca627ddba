// Package sought looks in errors for a type that the caller chooses.
package sought

import (
	"errors"
	"net/http"
	"os"
)

type refusal struct {
	Code    int
	Message string
}

func (r *refusal) Error() string { return r.Message }

type (
	late   struct{}
	early  struct{}
	absent struct{}
	stray  struct{}
)

func (late) Error() string   { return "late" }
func (early) Error() string  { return "early" }
func (absent) Error() string { return "absent" }
func (stray) Error() string  { return "stray" }

func find[T any](err error) (T, bool) {
	var target T
	ok := errors.As(err, &target)
	return target, ok
}

func has[E error](err error) bool {
	_, ok := find[E](err)
	return ok
}

func is[E error](err error) bool {
	_, ok := err.(E)
	return ok
}

func as(err error, target any) bool { return errors.As(err, target) }

func fail(w http.ResponseWriter, err error) {
	known, ok := find[*refusal](err)
	switch {
	case ok:
	case has[late](err), is[early](err), as(err, new(absent)):
		known = &refusal{4001, "Come another time"}
	default:
		known = &refusal{5000, "Try again later"}
	}
	http.Error(w, known.Message, http.StatusBadRequest)
}

func Enter(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("when") {
	case "late":
		fail(w, late{})
	case "early":
		fail(w, early{})
	case "never":
		fail(w, absent{})
	case "stray":
		fail(w, stray{}) // want `nakedreturn/raw`
	default:
		fail(w, os.Remove("ticket")) // want `nakedreturn/raw`
	}
}

type hint struct{ text string }

func (h *hint) Error() string { return "hint" }

// An envelope offers a hint through its As method, and a sealed one offers something else.
type (
	envelope struct{ text string }
	sealed   struct{ text string }
)

func (e envelope) Error() string { return "envelope" }
func (e sealed) Error() string   { return "sealed" }

func (e envelope) As(target any) bool {
	if to, ok := target.(**hint); ok {
		*to = &hint{e.text}
		return true
	}
	return false
}

func (e sealed) As(target any) bool {
	if to, ok := target.(*late); ok {
		*to = late{}
		return true
	}
	return false
}

func Open(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("letter"); err != nil {
		var h, none *hint
		if errors.As(sealed{err.Error()}, &none) {
			http.Error(w, err.Error(), http.StatusInternalServerError)
		} else if errors.As(envelope{err.Error()}, &h) {
			http.Error(w, h.text, http.StatusInternalServerError) // want `leakcheck/error`
		}
	}
}
