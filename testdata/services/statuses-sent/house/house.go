// Package house answers five failures with 200, which is one finding.
package house

import (
	"encoding/json"
	"net/http"
)

type body struct {
	Code int    `json:"code"`
	Msg  string `json:"msg"`
}

func Play(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("song") {
	case "a":
		json.NewEncoder(w).Encode(body{8301, "No such song"}) // want "in 5 places"
	case "b":
		json.NewEncoder(w).Encode(body{8302, "No such band"})
	case "c":
		json.NewEncoder(w).Encode(body{8303, "No such key"})
	case "d":
		json.NewEncoder(w).Encode(body{8304, "No such tempo"})
	case "e":
		json.NewEncoder(w).Encode(body{8305, "No such verse"})
	default:
		json.NewEncoder(w).Encode(body{0, "Done"})
	}
}
