// Package ignored silences findings with directives.
package ignored

import (
	"net/http"
	"runtime/debug"

	"example.com/parcels/store"
)

func endOfLine(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) //errlint:ignore leakcheck/error for operators only
	}
}

func lineAbove(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		//errlint:ignore leakcheck the proxy strips this header
		w.Header().Set("X-Failure", err.Error())
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

//errlint:ignore leakcheck/error,leakcheck/stack served on the admin port only
func wholeFunction(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "leakcheck/input"
		return
	}
	if err := store.Ping(); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Write(debug.Stack())
}

func nolint(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) //nolint:errlint // for operators only
	}
}

func otherLinter(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		// want +1 "leakcheck/error"
		w.Write([]byte(err.Error())) //nolint:errcheck
	}
}
