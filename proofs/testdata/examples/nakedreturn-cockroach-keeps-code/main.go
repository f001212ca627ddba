// These functions of cockroachdb/errors keep their first error in the chain, so the responder finds its code.
package main

import (
	"encoding/json"
	"log"
	"net/http"
	"os"

	"github.com/cockroachdb/errors"
)

type fault struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
	status  int
}

func (f *fault) Error() string { return f.Message }

var (
	errNoBerth = &fault{40401, "no such berth", http.StatusNotFound}
	errOther   = &fault{50001, "internal error", http.StatusInternalServerError}
)

type route func(*http.Request) error

func (h route) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(r); err != nil {
		log.Printf("%+v", err)
		found := errOther
		errors.As(err, &found)
		w.WriteHeader(found.status)
		json.NewEncoder(w).Encode(found)
	}
}

func show(*http.Request) error {
	if _, err := os.Stat("berth"); err != nil {
		return errors.WithSecondaryError(errNoBerth, err)
	}
	return nil
}

func vacate(*http.Request) error {
	if err := os.Remove("berth"); err != nil {
		return errors.Join(errNoBerth, err)
	}
	return nil
}

func book(*http.Request) error {
	if err := os.Mkdir("berth", 0o700); err != nil {
		return errors.WithHint(err, "choose another berth") // want `nakedreturn/raw`
	}
	return nil
}

func main() {
	http.Handle("GET /berth", route(show))
	http.Handle("DELETE /berth", route(vacate))
	http.Handle("PUT /berth", route(book))
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", nil))
}
