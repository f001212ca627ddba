// Package exits shows the ways in which an error leaves a handler.
package exits

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"example.com/library/desk"
	"example.com/library/store"
)

func newError(_ http.ResponseWriter, r *http.Request) error {
	if r.PathValue("id") == "" {
		return errors.New("id is required") // want "nakedreturn/raw"
	}
	return nil
}

func standardLibrary(_ http.ResponseWriter, r *http.Request) error {
	var loan struct{ Title string }
	if err := json.NewDecoder(r.Body).Decode(&loan); err != nil {
		return err // want "nakedreturn/raw"
	}
	return nil
}

func withContext(_ http.ResponseWriter, _ *http.Request) error {
	if err := store.Ping(); err != nil {
		return fmt.Errorf("ping: %w", err) // want "nakedreturn/raw"
	}
	return nil
}

func partlyCodedCallee(_ http.ResponseWriter, r *http.Request) error {
	return desk.Renew(r.PathValue("id")) // want "nakedreturn/raw"
}
