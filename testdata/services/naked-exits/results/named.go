// Package results returns errors through named results, defer and closures.
package results

import (
	"log"
	"net/http"

	"example.com/library/apierr"
	"example.com/library/store"
)

func bareReturn(w http.ResponseWriter, _ *http.Request) (err error) {
	if err = store.Ping(); err != nil {
		return // want "nakedreturn/raw"
	}
	w.WriteHeader(http.StatusNoContent)
	return
}

func bareReturnWrapped(_ http.ResponseWriter, _ *http.Request) (err error) {
	if err = store.Ping(); err != nil {
		err = apierr.WrapC(apierr.CodeInternal, err)
	}
	return
}

func deferWraps(_ http.ResponseWriter, _ *http.Request) (err error) {
	defer func() {
		if err != nil {
			err = apierr.WrapC(apierr.CodeInternal, err)
		}
	}()
	return store.Ping()
}

func ensureCode(err *error) {
	if *err != nil {
		*err = apierr.WrapC(apierr.CodeInternal, *err)
	}
}

func deferWrapsByPointer(_ http.ResponseWriter, _ *http.Request) (err error) {
	defer ensureCode(&err)
	return store.Ping()
}

func deferOnlyLogs(_ http.ResponseWriter, _ *http.Request) (err error) {
	defer func() {
		if err != nil {
			log.Print(err)
		}
	}()
	return store.Ping() // want "nakedreturn/raw"
}

// The result has no name, so the deferred call cannot change it.
func deferTooLate(_ http.ResponseWriter, _ *http.Request) error {
	err := store.Ping()
	defer ensureCode(&err)
	return err // want "nakedreturn/raw"
}
