// Package kiosk calls into an excluded package, which is still read.
package kiosk

import (
	"net/http"

	"example.com/tickets/legacy/admin"
	"example.com/tickets/store"
)

func excludedHelper(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		admin.Refuse(w, err.Error()) // want "leakcheck/error"
	}
}
