// Package twice has two adapters for one signature, which look for different errors.
package twice

import (
	"errors"
	"net/http"

	"example.com/routes/errs"
	"example.com/routes/repo"
)

type handler func(w http.ResponseWriter, r *http.Request, user string) error

type weak struct{ Code int }

func (weak) Error() string { return "weak password" }

type Plain struct{ Serve handler }

func (p Plain) ServeHTTP(w http.ResponseWriter, r *http.Request) { errs.Respond(w, p.Serve(w, r, "")) }

type Strict struct{ Serve handler }

func (s Strict) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := s.Serve(w, r, "")
	if _, ok := errors.AsType[weak](err); ok || errors.Is(err, errShort) {
		w.WriteHeader(400)
	}
}

var errShort = errors.New("too short")

func Routes(route func(handler)) { route(change) }

func change(_ http.ResponseWriter, _ *http.Request, user string) error {
	if user == "" {
		return errShort
	}
	return repo.Ping() // want "nakedreturn/raw"
}
