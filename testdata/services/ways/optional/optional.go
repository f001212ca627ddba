// Package optional has a helper whose optional argument takes the place of the error's text.
package optional

import (
	"crypto/rand"
	"net/http"
	"os"
)

func words(err error, instead ...string) string {
	if len(instead) > 0 {
		return instead[0]
	}
	return err.Error()
}

func Serve(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		http.Error(w, words(err, "cannot remove it"), 500)
	} else if err := os.Remove("b"); err != nil {
		http.Error(w, words(err), 500) // want `leakcheck/error`
	}
}

// Nonce tests an error that is documented to be always nil.
func Nonce(w http.ResponseWriter, _ *http.Request) {
	if _, err := rand.Read(make([]byte, 8)); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
