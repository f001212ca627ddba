// Package web holds the helpers that the handlers answer through.
package web

import (
	"encoding/json"
	"net/http"
)

type Envelope struct {
	Text string `json:"text"`
}

func Send(w http.ResponseWriter, status int, v any) {
	data, err := json.Marshal(v)
	if err != nil {
		http.Error(w, "cannot encode", 500)
		return
	}
	w.WriteHeader(status)
	w.Write(data)
}

func Refuse(w http.ResponseWriter, status int) { Send(w, status, Envelope{"refused"}) }

func Halt(w http.ResponseWriter) {
	Refuse(w, 403)
	panic(http.ErrAbortHandler)
}

func Admit(w http.ResponseWriter, r *http.Request) bool {
	if r.Header.Get("Ticket") == "" {
		Refuse(w, 401)
		return false
	}
	return true
}

func Require(w http.ResponseWriter, r *http.Request) error {
	if _, err := r.Cookie("ticket"); err != nil {
		Refuse(w, 401)
		return err
	}
	return nil
}

func Must(err error) {
	if err != nil {
		panic(err)
	}
}
