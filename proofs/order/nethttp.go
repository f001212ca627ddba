//nolint:errcheck // the handlers write as services do
package order

import (
	"io"
	"net/http"
)

func plainSecret(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, Secret) }

func plainAdmits(w http.ResponseWriter, r *http.Request) bool {
	if r.Header.Get("Ticket") == "" {
		http.Error(w, refusal, http.StatusUnauthorized)
		return false
	}
	return true
}

// HTTPHeeds stops when its helper says so.
func HTTPHeeds() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if plainAdmits(w, r) {
			http.HandlerFunc(plainSecret).ServeHTTP(w, r)
		}
	})
}

// HTTPIgnores does not ask.
func HTTPIgnores() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		plainAdmits(w, r)
		http.HandlerFunc(plainSecret).ServeHTTP(w, r)
	})
}

// HTTPBodyFirst sets its status after the body.
func HTTPBodyFirst() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		io.WriteString(w, refusal)
		w.WriteHeader(http.StatusUnauthorized)
	})
}

// HTTPSuccessFirst sets two statuses.
func HTTPSuccessFirst() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.WriteHeader(http.StatusCreated)
		if r.Header.Get("Ticket") == "" {
			http.Error(w, refusal, http.StatusUnauthorized)
		}
	})
}
