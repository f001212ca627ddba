// A validation library takes a context, and is no driver for that: the client gets its codes and messages.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"os"

	"example.com/rules"
)

var (
	ErrNoLabel   = rules.NewBreach("label_missing", "Give the box a label")
	ErrLongLabel = rules.NewBreach("label_too_long", "Choose a shorter label")
)

func label(_ context.Context, value string) error {
	switch {
	case value == "":
		return ErrNoLabel
	case len(value) > 40:
		return ErrLongLabel
	}
	if _, err := os.Stat(value); err != nil {
		return rules.NewBreach("label_unknown", err.Error()) // want `leakcheck/error`
	}
	return nil
}

func respond(w http.ResponseWriter, err error) {
	var b rules.Breach
	if !errors.As(err, &b) {
		http.Error(w, "Something broke", http.StatusInternalServerError)
		return
	}
	w.WriteHeader(http.StatusBadRequest)
	_ = json.NewEncoder(w).Encode(map[string]string{"code": b.Code(), "message": b.Error()})
}

func open(w http.ResponseWriter, r *http.Request) {
	if err := label(r.Context(), r.FormValue("label")); err != nil {
		respond(w, err)
	}
}

func main() {
	_ = http.ListenAndServe(":8080", http.HandlerFunc(open))
}
