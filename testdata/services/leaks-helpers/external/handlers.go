// Package external uses helpers from another module, so the callers are reported.
package external

import (
	"errors"
	"net/http"

	"example.com/httpkit"

	"example.com/parcels/store"
)

var errClosed = errors.New("the depot is closed")

func unsafeError(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		httpkit.Fail(w, http.StatusInternalServerError, err) // want "leakcheck/error"
	}
}

func requestError(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		httpkit.Fail(w, http.StatusBadRequest, err) // want "leakcheck/input"
	}
}

func sentinel(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		httpkit.Fail(w, http.StatusServiceUnavailable, errClosed)
	}
}

func hidden(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		httpkit.Hide(w, http.StatusInternalServerError, err)
	}
}

func publishingWrapper(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		httpkit.Write(w, httpkit.FromError(2001, err)) // want "leakcheck/error"
	}
}

func hidingWrapper(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		httpkit.Write(w, httpkit.Wrap(2002, "the depot is closed", err))
	}
}
