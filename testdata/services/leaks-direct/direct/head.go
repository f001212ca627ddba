package direct

import (
	"net/http"
	"net/url"

	"example.com/bookshop/store"
)

func header(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		w.Header().Set("X-Failure", err.Error()) // want "leakcheck/error"
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func redirect(w http.ResponseWriter, r *http.Request) {
	if err := store.Ping(); err != nil {
		http.Redirect(w, r, "/sorry?why="+url.QueryEscape(err.Error()), http.StatusSeeOther) // want "leakcheck/error"
	}
}

func cookie(w http.ResponseWriter, r *http.Request) {
	if err := store.Ping(); err != nil {
		http.SetCookie(w, &http.Cookie{Name: "flash", Value: err.Error()}) // want "leakcheck/error"
		http.Redirect(w, r, "/sorry", http.StatusSeeOther)
	}
}
