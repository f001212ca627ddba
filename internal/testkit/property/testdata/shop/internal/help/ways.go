package help

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"net/http"
)

// Fallback is the code that a client gets for an error that has none.
const Fallback = "uncoded"

// A Refusal is a coded error. Everything is answered with status 400, under which a handler's own error is no leak.
type Refusal struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	Status  int    `json:"-"`
	cause   error
}

func (r *Refusal) Error() string { return r.Code }
func (r *Refusal) Unwrap() error { return r.cause }

func Refuse(message string) error { return &Refusal{Code: "refused", Message: message, Status: 400} }
func Code(cause error) error      { return &Refusal{Code: "failed", Status: 400, cause: cause} }

// Respond sends an error's code and message, and sees through wrappers.
func Respond(w http.ResponseWriter, err error) {
	var known *Refusal
	if !errors.As(err, &known) {
		known = &Refusal{Code: Fallback, Status: 400}
	}
	w.WriteHeader(known.Status)
	_ = json.NewEncoder(w).Encode(known)
}

// Terse sends only the code, and sees through nothing.
func Terse(w http.ResponseWriter, err error) {
	known, ok := err.(*Refusal)
	if !ok {
		known = &Refusal{Code: Fallback, Status: 400}
	}
	w.WriteHeader(known.Status)
	_ = json.NewEncoder(w).Encode(map[string]string{"code": known.Code})
}

// Failing is a handler that returns its error.
type Failing func(http.ResponseWriter, *http.Request) error

func Adapt(handle Failing) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := handle(w, r); err != nil {
			Respond(w, err)
		}
	}
}

// Mask lets only coded errors through.
func Mask(next Failing) Failing {
	return func(w http.ResponseWriter, r *http.Request) error {
		err := next(w, r)
		if err == nil {
			return nil
		}
		var known *Refusal
		if errors.As(err, &known) {
			return known
		}
		log.Print(err)
		return &Refusal{Code: Fallback, Status: 400}
	}
}

// State is what a handler leaves for Finish.
type State struct {
	Shown, Filed string
	Err, Logged  error
}

func (s *State) Stop(err error) { s.Err = err }

type (
	stateKey struct{}
	Key      string
)

func StateOf(r *http.Request) *State { return r.Context().Value(stateKey{}).(*State) }

func Keep(r *http.Request, key Key, text string) {
	*r = *r.WithContext(context.WithValue(r.Context(), key, text))
}

func Finish(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s := &State{}
		r = r.WithContext(context.WithValue(r.Context(), stateKey{}, s))
		next(w, r)
		log.Print(s.Filed, s.Logged, r.Context().Value(Key("filed")))
		if text, ok := r.Context().Value(Key("shown")).(string); ok {
			http.Error(w, text, 400)
		} else if s.Err != nil {
			Respond(w, s.Err)
		} else {
			http.Error(w, s.Shown, 400)
		}
	}
}

func Recover(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if err, ok := recover().(error); ok {
				Respond(w, err)
			}
		}()
		next(w, r)
	}
}

func Must(err error) {
	if err != nil {
		panic(err)
	}
}
