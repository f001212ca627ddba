package helpers

import (
	"log"
	"net/http"

	"example.com/parcels/store"
)

func closureOfString(w http.ResponseWriter, r *http.Request) {
	fail := func(message string) {
		http.Error(w, message, http.StatusInternalServerError)
	}
	if err := store.Ping(); err != nil {
		fail("the depot is closed")
		return
	}
	if _, err := store.Load(r.PathValue("id")); err != nil {
		fail(err.Error()) // want "leakcheck/error"
	}
}

func closureOfError(w http.ResponseWriter, r *http.Request) {
	fail := func(err error) {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
	if err := store.Ping(); err != nil {
		fail(err)
		return
	}
	if _, err := store.Load(r.PathValue("id")); err != nil {
		fail(err)
	}
}

func deferredWrite(w http.ResponseWriter, _ *http.Request) {
	var err error
	defer func() {
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
		}
	}()
	err = store.Ping()
}

func deferredLog(w http.ResponseWriter, _ *http.Request) {
	var err error
	defer func() {
		if err != nil {
			log.Print(err.Error())
			http.Error(w, "internal error", http.StatusInternalServerError)
		}
	}()
	err = store.Ping()
}
