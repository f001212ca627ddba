// Package shape has one error body, from which two answers stray.
package shape

import (
	"encoding/json"
	"net/http"
)

type problem struct {
	Code int    `json:"code"`
	Text string `json:"text"`
	Hint string `json:"hint,omitempty"`
}

func send(w http.ResponseWriter, status int, v any) {
	data, _ := json.Marshal(v)
	w.WriteHeader(status)
	w.Write(data)
}

func refuse(w http.ResponseWriter, status int) { send(w, status, problem{Text: "refused"}) }

func Serve(w http.ResponseWriter, r *http.Request) {
	switch r.URL.Path {
	case "/a":
		refuse(w, 400)
	case "/b":
		refuse(w, 401)
	case "/c":
		refuse(w, 403)
	case "/d":
		refuse(w, 404)
	case "/e":
		refuse(w, 409)
	case "/f":
		refuse(w, 410)
	case "/g":
		send(w, 400, map[string]string{"text": "fewer keys will do"})
	case "/h":
		w.WriteHeader(400)
		w.Write([]byte(`{"code": 1, "text": {"inner": "by hand"}}`))
	case "/plain":
		http.Error(w, "refused", 400) // want `plain text, but the project's error bodies have the keys code, text; send that shape .httpmapping/shape`
	case "/other":
		send(w, 400, map[string]string{"reason": "refused"}) // want `has the key reason, but`
	case "/bare":
		w.WriteHeader(404)
	default:
		send(w, 200, map[string]int{"films": 3})
	}
}
