// One function picks the route, and wraps each handler at the moment of the call.
package main

import (
	"encoding/json"
	"net/http"
	"os"
)

type refusal struct {
	Code   int
	Status int
}

func (r *refusal) Error() string { return http.StatusText(r.Status) }

var (
	errDenied = &refusal{40301, 403}
	errNoPage = &refusal{40401, 404}
	errBroken = &refusal{50001, 500}
)

type action func(http.ResponseWriter, *http.Request) error

func answer(w http.ResponseWriter, err error) {
	known, ok := err.(*refusal)
	if !ok {
		known = errBroken
	}
	w.WriteHeader(known.Status)
	json.NewEncoder(w).Encode(known)
}

func crewOnly(next action) action {
	return func(w http.ResponseWriter, r *http.Request) error {
		if r.Header.Get("X-Crew") == "" {
			return errDenied
		}
		return next(w, r)
	}
}

func roster(w http.ResponseWriter, r *http.Request) error {
	data, err := os.ReadFile("roster.txt")
	if err != nil {
		return err // want `nakedreturn/raw`
	}
	w.Write(data)
	return nil
}

func cancelSailing(w http.ResponseWriter, r *http.Request) error {
	if r.FormValue("id") == "" {
		return errNoPage
	}
	return os.Remove("sailing.txt") // want `nakedreturn/raw`
}

func route(w http.ResponseWriter, r *http.Request) error {
	switch r.URL.Path {
	case "/roster":
		return crewOnly(roster)(w, r)
	case "/cancel":
		return crewOnly(cancelSailing)(w, r)
	}
	return errNoPage
}

func serve(w http.ResponseWriter, r *http.Request) {
	if err := route(w, r); err != nil {
		answer(w, err)
	}
}

func main() {
	http.ListenAndServe("localhost:8080", http.HandlerFunc(serve))
}
