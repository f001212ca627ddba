package api

import (
	"net/http"

	"example.com/rentals/errs"
	"example.com/rentals/store"
	"example.com/rentals/web"
)

func ownError(w http.ResponseWriter, r *http.Request) {
	if r.PathValue("id") == "" {
		http.Error(w, "id is required", http.StatusBadRequest) // want "nakedreturn/bypass"
	}
}

func ownStatus(w http.ResponseWriter, _ *http.Request) {
	if store.Ping() != nil {
		w.WriteHeader(http.StatusServiceUnavailable) // want "nakedreturn/bypass"
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func redirect(w http.ResponseWriter, r *http.Request) {
	http.Redirect(w, r, "/rentals", http.StatusSeeOther)
}

func throughResponder(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		web.Respond(w, errs.WrapC(err, errs.CodeStorage))
	}
}
