package helpers

import (
	"errors"
	"net/http"

	"example.com/parcels/store"
)

// The helpers in this file differ only in their status and in what their callers pass.

var errPaused = errors.New("deliveries are paused")

// Every caller passes a text that it chose.
func apologize(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), http.StatusServiceUnavailable)
}

func safeCallers(w http.ResponseWriter, r *http.Request) {
	if store.Ping() != nil {
		apologize(w, errPaused)
		return
	}
	if _, err := store.Load(r.PathValue("id")); err != nil {
		apologize(w, errors.New("the order cannot be read"))
	}
}

// One caller passes the store's error.
func giveUp(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), http.StatusServiceUnavailable) // want "leakcheck/error"
}

func oneUnsafeCaller(w http.ResponseWriter, r *http.Request) {
	if store.Ping() != nil {
		giveUp(w, errPaused)
		return
	}
	if _, err := store.Load(r.PathValue("id")); err != nil {
		giveUp(w, err)
	}
}

// The status is 4xx, but one caller passes an error that is not about the request.
func reject(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), http.StatusBadRequest) // want "leakcheck/error"
}

func mixedCallersUnder400(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		reject(w, err)
		return
	}
	if _, err := store.Load(r.Form.Get("id")); err != nil {
		reject(w, err)
	}
}

// The status is 4xx, and every caller passes a text that it chose.
func decline(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), http.StatusBadRequest)
}

func safeCallersUnder400(w http.ResponseWriter, r *http.Request) {
	if r.ParseForm() != nil {
		decline(w, errors.New("the form cannot be read"))
		return
	}
	if _, err := store.Load(r.Form.Get("id")); err != nil {
		decline(w, store.ErrNotFound)
	}
}
