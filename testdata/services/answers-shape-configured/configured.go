// Package configured is held to the keys that its configuration gives, however few bodies have them.
package configured

import (
	"encoding/json"
	"fmt"
	"net/http"
)

type base struct {
	Code int `json:"code"`
}

type problem struct {
	base
	Text   string `json:"text"`
	Hint   string `json:"hint,omitempty"`
	Status int    `json:"-"`
}

func Serve(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(400)
	switch r.URL.Path {
	case "/fits":
		json.NewEncoder(w).Encode(problem{Text: "refused"})
	case "/hint":
		json.NewEncoder(w).Encode(&problem{Text: "refused", Hint: "try later"}) // want `has the key hint, but the configured body has only the keys code, text`
	case "/format":
		fmt.Fprintf(w, `{"code": 1, "path": %q}`, r.URL.Path) // want `has the key path`
	default:
		fmt.Fprint(w, "refused") // want `plain text`
	}
}
