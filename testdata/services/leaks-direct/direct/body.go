// Package direct writes errors straight to the response.
package direct

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"

	"example.com/bookshop/store"
)

func httpError(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func fprintf(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		fmt.Fprintf(w, "ping failed: %v", err) // want "leakcheck/error"
	}
}

func write(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		w.Write([]byte(err.Error())) // want "leakcheck/error"
	}
}

func writeString(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		io.WriteString(w, "ping failed: "+err.Error()) // want "leakcheck/error"
	}
}

func encoder(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		json.NewEncoder(w).Encode(map[string]string{
			"message": "ping failed",
			"detail":  err.Error(), // want "leakcheck/error"
		})
	}
}

func longCall(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(
			w,
			err.Error(), // want "leakcheck/error"
			http.StatusInternalServerError,
		)
	}
}
