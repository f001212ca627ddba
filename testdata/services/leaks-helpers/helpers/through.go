package helpers

import (
	"net/http"
	"strings"

	"example.com/parcels/store"
)

func indent(text string, depth int) string {
	if depth == 0 {
		return text
	}
	return indent("  "+text, depth-1)
}

func first[T any](a, _ T) T { return a }

func kindOf(text string) string {
	if strings.Contains(text, "timeout") {
		return "the depot is slow"
	}
	return "the depot is closed"
}

func recursion(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, indent(err.Error(), 2), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func recursionOfLiteral(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, indent("internal error", 2), http.StatusInternalServerError)
	}
}

func genericKeeps(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, first(err.Error(), "internal error"), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func genericDrops(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, first("internal error", err.Error()), http.StatusInternalServerError)
	}
}

func classified(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, kindOf(err.Error()), http.StatusServiceUnavailable)
	}
}
