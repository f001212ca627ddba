// Package derived computes the status from five digits.
package derived

import (
	"encoding/json"
	"net/http"
)

type Error struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

var ErrNoCard = &Error{40401, "No such card"}

func write(w http.ResponseWriter, e *Error) {
	w.WriteHeader(e.Code / 100)
	json.NewEncoder(w).Encode(e)
}

func Tap(w http.ResponseWriter, r *http.Request) { write(w, ErrNoCard) }

func Balance(w http.ResponseWriter, r *http.Request) {
	reply(w, http.StatusBadRequest, ErrNoCard) // want "begins with status 404 but ErrNoCard is sent with status 400"
}

func reply(w http.ResponseWriter, status int, e *Error) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(e)
}
