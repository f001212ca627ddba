// Package branches wraps errors on some paths or on all.
package branches

import (
	"errors"
	"log"
	"net/http"

	"example.com/library/apierr"
	"example.com/library/desk"
	"example.com/library/store"
)

func oneBranchWraps(_ http.ResponseWriter, r *http.Request) error {
	err := store.Ping()
	if err != nil && r.Method == http.MethodGet {
		err = apierr.WrapC(apierr.CodeNotFound, err)
	}
	return err // want "nakedreturn/raw"
}

func bothBranchesWrap(_ http.ResponseWriter, r *http.Request) error {
	err := store.Ping()
	if err == nil {
		return nil
	}
	if r.Method == http.MethodGet {
		err = apierr.WrapC(apierr.CodeNotFound, err)
	} else {
		err = apierr.WrapC(apierr.CodeInternal, err)
	}
	return err
}

// Where err is not wrapped, it is nil.
func wrappedUnlessNil(_ http.ResponseWriter, _ *http.Request) error {
	err := store.Ping()
	if err != nil {
		err = apierr.WrapC(apierr.CodeInternal, err)
	}
	return err
}

func reassigned(_ http.ResponseWriter, _ *http.Request) error {
	err := store.Ping()
	log.Print(err)
	err = desk.Check()
	return err
}

func wrappedUnlessCoded(_ http.ResponseWriter, r *http.Request) error {
	err := desk.Renew(r.PathValue("id"))
	var coded *apierr.Error
	if err == nil || errors.As(err, &coded) {
		return err
	}
	return apierr.WrapC(apierr.CodeInternal, err)
}

func wrongVariable(_ http.ResponseWriter, _ *http.Request) error {
	if err := store.Ping(); err != nil {
		coded := apierr.WrapC(apierr.CodeInternal, err)
		log.Print(coded)
		return err // want "nakedreturn/raw"
	}
	return nil
}
