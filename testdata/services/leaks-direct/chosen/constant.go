// Package chosen sends texts that the handler chose or checked.
package chosen

import (
	"errors"
	"fmt"
	"net/http"

	"example.com/bookshop/store"
)

func statusText(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, http.StatusText(http.StatusInternalServerError), http.StatusInternalServerError)
	}
}

func newOfLiteral(w http.ResponseWriter, _ *http.Request) {
	err := errors.New("the basket is empty")
	http.Error(w, err.Error(), http.StatusConflict)
}

func localErrorUnder500(w http.ResponseWriter, _ *http.Request) {
	err := errors.New("replica is lagging")
	http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
}

func newOfErrorText(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, errors.New("ping: "+err.Error()).Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func namedSentinel(w http.ResponseWriter, r *http.Request) {
	if _, err := store.Load(r.PathValue("id")); err != nil {
		http.Error(w, store.ErrNotFound.Error(), http.StatusNotFound)
	}
}

func narrowedByIs(w http.ResponseWriter, r *http.Request) {
	if err := store.Cancel(r.PathValue("id")); errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), http.StatusNotFound)
	}
}

func narrowedByEquality(w http.ResponseWriter, r *http.Request) {
	if err := store.Cancel(r.PathValue("id")); err == store.ErrNotFound {
		http.Error(w, fmt.Sprintf("cancel: %v", err), http.StatusNotFound)
	}
}

func notTheSentinel(w http.ResponseWriter, r *http.Request) {
	if err := store.Cancel(r.PathValue("id")); err != nil && !errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func constantTextsUnder409(w http.ResponseWriter, r *http.Request) {
	if err := store.Reserve(r.PathValue("book")); err != nil {
		http.Error(w, err.Error(), http.StatusConflict)
	}
}

func constantTextsUnder500(w http.ResponseWriter, _ *http.Request) {
	if err := store.Reserve("atlas"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func constantTextsUnder200(w http.ResponseWriter, r *http.Request) {
	if err := store.Reserve(r.PathValue("book")); err != nil {
		w.WriteHeader(http.StatusOK)
		fmt.Fprintf(w, "not reserved: %v", err)
	}
}

// RefusalStatus is set by the program that embeds this package.
var RefusalStatus int

func constantTextsUnderUnknown(w http.ResponseWriter, r *http.Request) {
	if err := store.Reserve(r.PathValue("book")); err != nil {
		http.Error(w, err.Error(), RefusalStatus) // want "leakcheck/error"
	}
}
