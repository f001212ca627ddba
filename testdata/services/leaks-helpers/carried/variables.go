// Package carried takes the text of an error in one statement and writes it in a later one.
package carried

import (
	"log"
	"net/http"
	"strings"

	"example.com/parcels/store"
)

func oneBranch(w http.ResponseWriter, _ *http.Request) {
	message := "not yet"
	if err := store.Ping(); err != nil {
		message = err.Error()
	}
	http.Error(w, strings.ToUpper(message), http.StatusInternalServerError) // want "leakcheck/error"
}

func overwritten(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		message := err.Error()
		log.Print(message)
		message = "internal error"
		http.Error(w, message, http.StatusInternalServerError)
	}
}

func overwrittenSometimes(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		message := err.Error()
		if strings.Contains(message, "password") {
			message = "internal error"
		}
		http.Error(w, message, http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func takenAfterWrite(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		message := "internal error"
		http.Error(w, message, http.StatusInternalServerError)
		message += ": " + err.Error()
		log.Print(message)
	}
}
