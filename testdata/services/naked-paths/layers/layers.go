// Package layers has two interfaces with the same methods, and a registry of sentinels.
package layers

import (
	"encoding/json"
	"errors"
	"net/http"

	"example.com/routes/errs"
	"example.com/routes/repo"
)

type Store interface{ Save() error }

type Service interface{ Save() error }

type files struct{}

func (files) Save() error { return repo.Ping() }

type service struct{ store Store }

func (s service) Save() error { return errs.Wrap(s.store.Save(), errs.Internal) }

type API struct {
	store   Store
	service Service
	user    func(*http.Request) (string, error)
}

func New() *API { return &API{files{}, service{files{}}, userOf} }

func (a *API) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	errs.Respond(w, a.service.Save())
	errs.Respond(w, a.store.Save()) // want "nakedreturn/raw"
}

func userOf(*http.Request) (string, error) { return "", repo.Ping() }

// Authenticate is no adapter: the function that it asks for the user is no handler.
func (a *API) Authenticate(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := a.user(r); err != nil {
			errs.Respond(w, err) // want "nakedreturn/raw"
			return
		}
		next.ServeHTTP(w, r)
	})
}

var numbers = map[error]int{}

func numbered(n int, text string) error {
	err := errors.New(text)
	numbers[err] = n
	return err
}

var errTaken = numbered(7001, "taken")

func send(w http.ResponseWriter, status int, err error) {
	n, ok := numbers[err]
	if !ok {
		n = 7000
	}
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(errs.Body{Code: n})
}

func Registered(w http.ResponseWriter, _ *http.Request) {
	send(w, 409, errTaken)
	send(w, 500, repo.Ping()) // want "nakedreturn/raw"
}

type refusal struct{ status int }

func (refusal) Error() string { return "refused" }

func BadRequest(string) error { return refusal{400} }

func Broken(string) error { return refusal{500} }

func refuse(w http.ResponseWriter, err error) {
	r := refusal{500}
	errors.As(err, &r)
	w.WriteHeader(r.status)
}

func Advised(w http.ResponseWriter, _ *http.Request) {
	refuse(w, BadRequest("a"))
	refuse(w, BadRequest("b"))
	refuse(w, repo.Ping()) // want "give it one with layers.Broken"
}
