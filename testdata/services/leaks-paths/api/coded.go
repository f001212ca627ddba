package api

import (
	"net/http"

	"example.com/paths/apperr"
	"example.com/paths/store"
)

func ReplacedMessage(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		apperr.Respond(w, apperr.New(apperr.CodeInternal, err.Error()))
		apperr.Respond(w, apperr.New(apperr.CodeMissing, err.Error()))      // want "leakcheck/error"
		apperr.Respond(w, apperr.Newf(apperr.CodeMissing, "ping: %v", err)) // want "leakcheck/error"
	}
}

func ConstantUnderDeclaredStatus(w http.ResponseWriter, r *http.Request) {
	if err := store.Lock(r.URL.Path); err != nil {
		apperr.Respond(w, apperr.New(apperr.CodeInvalid, err.Error()))
	}
}

func Options(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		apperr.Respond(w, apperr.New(apperr.CodeMissing, "gone", apperr.Note(err.Error())))
		apperr.Respond(w, apperr.New(apperr.CodeMissing, "gone", apperr.Meta("why", err.Error()))) // want "leakcheck/error"
	}
}

func SetLater(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		e := apperr.New(apperr.CodeMissing, "gone")
		e.Message += ": " + err.Error() // want "leakcheck/error"
		apperr.Respond(w, e)
	}
}

func PrintedWhole(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, apperr.Wrap(apperr.CodeMissing, err).Error(), 404) // want "leakcheck/error"
		noted := apperr.New(apperr.CodeMissing, "gone", apperr.Note(err.Error()))
		http.Error(w, noted.Error(), 404) // want "leakcheck/error"
		http.Error(w, apperr.New(apperr.CodeMissing, "gone").Error(), 404)
	}
}
