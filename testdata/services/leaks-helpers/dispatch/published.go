package dispatch

import (
	"errors"
	"net/http"

	"example.com/parcels/apperr"
	"example.com/parcels/store"
)

var errClosed = errors.New("the depot is closed")

func publishedCause(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		failure := apperr.From(apperr.CodeSort, err) // want "leakcheck/error"
		apperr.Respond(w, failure)
	}
}

func publishedSentinel(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		apperr.Respond(w, apperr.From(apperr.CodeClosed, errClosed))
	}
}
