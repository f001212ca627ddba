// One function builds status and body, another writes them. Failures are built with status 200.
package main

import (
	"encoding/json"
	"errors"
	"net/http"
)

type Snag struct {
	Code int
	Text string
}

func (s *Snag) Error() string { return s.Text }

var ErrNoYarn = &Snag{Code: 8101, Text: "Choose a yarn"}

type result struct {
	status int
	body   any
}

func build(data any, err error) result {
	if err == nil {
		return result{http.StatusOK, map[string]any{"code": 0, "data": data}}
	}
	snag := &Snag{Code: 8100, Text: "Something went wrong"}
	errors.As(err, &snag)
	return result{http.StatusOK, map[string]any{"code": snag.Code, "text": snag.Text}}
}

func write(w http.ResponseWriter, data any, err error) {
	res := build(data, err)
	w.WriteHeader(res.status)
	json.NewEncoder(w).Encode(res.body) // want `httpmapping/success`
}

func weave(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("yarn") == "" {
		write(w, nil, ErrNoYarn)
		return
	}
	write(w, "woven", nil)
}

func main() {
	http.HandleFunc("/weave", weave)
	http.ListenAndServe(":8080", nil)
}
