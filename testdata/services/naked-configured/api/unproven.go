// Package api relies on the module's configuration.
package api

import (
	"encoding/json"
	"net/http"

	"example.com/rentals/errs"
	"example.com/rentals/store"
)

// Billing is implemented outside this program.
type Billing interface {
	Charge(rental string) error
}

// Payments is set by the program that embeds this package.
var Payments Billing

func unknownOrigin(_ http.ResponseWriter, r *http.Request) error {
	return Payments.Charge(r.PathValue("id")) // want "nakedreturn/unproven"
}

func unknownWrapped(_ http.ResponseWriter, r *http.Request) error {
	if err := Payments.Charge(r.PathValue("id")); err != nil {
		return errs.WrapC(err, errs.CodeInternal)
	}
	return nil
}

func provenRaw(_ http.ResponseWriter, _ *http.Request) error {
	return store.Ping() // want "nakedreturn/raw"
}

func listedWrapper(_ http.ResponseWriter, _ *http.Request) error {
	if err := store.Ping(); err != nil {
		return errs.Translate(err)
	}
	return nil
}

func unlistedWrapper(_ http.ResponseWriter, _ *http.Request) error {
	if err := store.Ping(); err != nil {
		return errs.Localize(err) // want "nakedreturn/unproven"
	}
	return nil
}

func writeResult(w http.ResponseWriter, _ *http.Request) error {
	return json.NewEncoder(w).Encode([]string{"bicycle"})
}
