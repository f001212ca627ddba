// Package paired declares no status, and nothing but its responses shows that its constants are codes.
package paired

import (
	"encoding/json"
	"net/http"
)

const (
	noTeacher = 84001
	hourTaken = 84002
	noRoom    = 84003
	noDesk    = 84003 // want "of noDesk is already noRoom"
)

func fail(w http.ResponseWriter, code, status int) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(map[string]any{"code": code})
}

func Book(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("case") {
	case "a":
		fail(w, noTeacher, 400) // want `status 400 here but with 404 at paired/paired.go:\d+`
	case "b":
		fail(w, noTeacher, 404)
	case "c":
		fail(w, noTeacher, 404)
	case "d":
		fail(w, hourTaken, 409)
	case "e":
		fail(w, hourTaken, 403) // want "status 403 here but with 409"
	case "f":
		fail(w, noRoom, 404)
	case "g":
		fail(w, noDesk, 410)
	}
}
