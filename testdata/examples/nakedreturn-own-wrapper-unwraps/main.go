// errors.Is sees through a wrapper that has Unwrap, so no code is lost.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
)

var (
	ErrNoBook = errors.New("no such book")
	ErrBadID  = errors.New("bad id")
)

type shelfError struct {
	op  string
	err error
}

func (e *shelfError) Error() string { return e.op + ": " + e.err.Error() }
func (e *shelfError) Unwrap() error { return e.err }

type body struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

func write(w http.ResponseWriter, status int, code, message string) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body{code, message})
}

func fail(w http.ResponseWriter, err error) {
	switch {
	case errors.Is(err, ErrBadID):
		write(w, http.StatusBadRequest, "BAD_ID", "Send an id")
	case errors.Is(err, ErrNoBook):
		write(w, http.StatusNotFound, "NO_BOOK", "No such book")
	default:
		write(w, http.StatusInternalServerError, "INTERNAL", "Something went wrong")
	}
}

func find(id string) error {
	switch id {
	case "":
		return ErrBadID
	case "0":
		return ErrNoBook
	}
	return nil
}

func show(w http.ResponseWriter, r *http.Request) {
	if err := find(r.FormValue("id")); err != nil {
		fail(w, &shelfError{"find", err})
	}
}

func lend(w http.ResponseWriter, r *http.Request) {
	if err := find(r.FormValue("id")); err != nil {
		fail(w, fmt.Errorf("lend: %v", err)) // want `nakedreturn/lost`
	}
}

func main() {
	http.HandleFunc("/show", show)
	http.HandleFunc("/lend", lend)
	http.ListenAndServe("localhost:8080", nil)
}
