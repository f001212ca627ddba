package reply

import (
	"errors"
	"fmt"
	"log"
	"net/http"

	"example.com/parcels/store"
)

// ServerError answers with the text of err.
func ServerError(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
}

// BadRequest answers with the text of err under a 4xx status. Its caller passes a parsing error.
func BadRequest(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), http.StatusBadRequest) // want "leakcheck/input"
}

// LogAndFail only passes err on, so the finding stays in ServerError.
func LogAndFail(w http.ResponseWriter, err error) {
	log.Print(err)
	ServerError(w, err)
}

// Hide takes both the writer and the error, and keeps them apart.
func Hide(w http.ResponseWriter, err error) {
	log.Print(err)
	http.Error(w, "internal error", http.StatusInternalServerError)
}

// Chain writes err and each of its causes.
func Chain(w http.ResponseWriter, err error) {
	if err == nil {
		return
	}
	fmt.Fprintln(w, err) // want "leakcheck/error"
	Chain(w, errors.Unwrap(err))
}

// ByKind chooses the status from err.
func ByKind(w http.ResponseWriter, err error) {
	switch {
	case errors.Is(err, store.ErrNotFound):
		http.Error(w, err.Error(), http.StatusNotFound)
	case errors.Is(err, store.ErrLocked):
		http.Error(w, err.Error(), http.StatusConflict)
	default:
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

// Body is what a failed request is answered with.
type Body struct {
	Title  string `json:"title"`
	Detail string `json:"detail"`
}

// BodyOf builds the value that its callers write.
func BodyOf(err error) Body {
	return Body{
		Title:  "request failed",
		Detail: err.Error(), // want "leakcheck/error"
	}
}
