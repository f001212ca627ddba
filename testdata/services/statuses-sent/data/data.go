// Package data sends things that have a code and are no failure.
package data

import (
	"encoding/json"
	"net/http"
)

type Zone struct {
	Code int    `json:"code"`
	Name string `json:"name"`
}

func Show(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("what") {
	case "zone":
		json.NewEncoder(w).Encode(Zone{4711, "North"})
	case "country":
		json.NewEncoder(w).Encode(map[string]string{"code": "DE"})
	default:
		json.NewEncoder(w).Encode(map[string]string{"code": "INVALID_QUERY"}) // want `error code "INVALID_QUERY" is sent with status 200`
	}
}
