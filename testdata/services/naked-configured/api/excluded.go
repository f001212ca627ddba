package api

import (
	"net/http"

	"example.com/rentals/legacy/fleet"
)

// An excluded package is still read.
func excludedCallee(_ http.ResponseWriter, _ *http.Request) error {
	return fleet.Count() // want "nakedreturn/raw"
}
