// Package statuses has errors that choose a status, and no codes.
package statuses

import (
	"errors"
	"fmt"
	"net/http"
	"os"
)

type empty struct{}

func (empty) Error() string { return "the cask is empty" }

func tap(name string) error {
	if name == "" {
		return empty{}
	}
	return os.Remove(name)
}

func statusOf(err error) int {
	if _, ok := err.(empty); ok {
		return http.StatusNotFound
	}
	return http.StatusInternalServerError
}

func words(status int, err error) string {
	if status < 500 {
		return err.Error()
	}
	return "try again"
}

func discreet(w http.ResponseWriter, err error) {
	status := statusOf(err)
	http.Error(w, words(status, err), status)
}

func talkative(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), statusOf(err)) // want `leakcheck/error`
}

func veiled(err error) error {
	if _, ok := err.(empty); ok {
		return err
	}
	return errors.New("try again")
}

func Pour(w http.ResponseWriter, r *http.Request) {
	err := tap(r.FormValue("cask"))
	if err == nil {
		return
	}
	switch r.FormValue("kind") {
	case "hidden":
		discreet(w, err)
	case "shown":
		talkative(w, err) // want `nakedreturn/raw`
	case "wrapped":
		discreet(w, fmt.Errorf("pour: %w", err)) // want `nakedreturn/lost`
	case "veiled":
		http.Error(w, veiled(err).Error(), http.StatusInternalServerError)
	}
}
