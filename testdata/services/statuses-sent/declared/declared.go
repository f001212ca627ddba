// Package declared sends codes that have a status of their own.
package declared

import (
	"encoding/json"
	"net/http"
)

type Error struct {
	Code    int    `json:"code"`
	Status  int    `json:"-"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

var (
	Success   = &Error{1000, 200, "Done"}
	ErrNoUser = &Error{1001, 404, "No such user"}
)

func reply(w http.ResponseWriter, status int, e *Error) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(e)
}

func Show(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("id") {
	case "right":
		reply(w, http.StatusNotFound, ErrNoUser)
	case "own":
		reply(w, ErrNoUser.Status, ErrNoUser)
	case "wrong":
		held := ErrNoUser
		reply(w, http.StatusGone, held) // want `is sent with status 410 but its own is 404`
	case "wrapped":
		reply(w,
			http.StatusForbidden, // want "is sent with status 403"
			ErrNoUser)
	case "fine":
		reply(w, http.StatusOK, ErrNoUser) // want `error code 1001 of ErrNoUser is sent with status 200.*httpmapping/success`
	case "early":
		json.NewEncoder(w).Encode(ErrNoUser) // want "httpmapping/success"
	default:
		reply(w, http.StatusCreated, Success)
	}
}
