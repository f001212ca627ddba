// Package glue has its exits in generated code, so the methods which that code calls are the handlers.
package glue

import (
	"net/http"

	"example.com/library/apierr"
	"example.com/library/store"
)

type loans struct{}

// Routes registers the handlers of this package.
func Routes(mux *http.ServeMux) {
	RegisterLoans(mux, loans{})
}

func (l loans) ShowLoan(id string) (string, error) {
	loan, err := l.load(id)
	if err != nil {
		return "", err // want "nakedreturn/raw"
	}
	return loan, nil
}

func (l loans) ShowReceipt(id string) (string, error) {
	loan, err := l.load(id)
	if err != nil {
		return "", apierr.WrapC(apierr.CodeInternal, err)
	}
	return "receipt for " + loan, nil
}

// The generated code does not call load, so it is a lower layer.
func (loans) load(id string) (string, error) {
	return store.Load(id)
}
