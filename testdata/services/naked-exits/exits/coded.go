package exits

import (
	"errors"
	"fmt"
	"net/http"

	"example.com/library/apierr"
	"example.com/library/desk"
	"example.com/library/store"
)

func wrapped(_ http.ResponseWriter, _ *http.Request) error {
	if err := store.Ping(); err != nil {
		return apierr.WrapC(apierr.CodeInternal, err)
	}
	return nil
}

func codedCallee(_ http.ResponseWriter, _ *http.Request) error {
	return desk.Check()
}

// The lookup follows Unwrap.
func wrapVerb(_ http.ResponseWriter, _ *http.Request) error {
	if err := desk.Check(); err != nil {
		return fmt.Errorf("check: %w", err)
	}
	return nil
}

func plainVerb(_ http.ResponseWriter, _ *http.Request) error {
	if err := desk.Check(); err != nil {
		return fmt.Errorf("check: %v", err) // want "nakedreturn/lost"
	}
	return nil
}

func copiedText(_ http.ResponseWriter, _ *http.Request) error {
	if err := desk.Check(); err != nil {
		return errors.New(err.Error()) // want "nakedreturn/lost"
	}
	return nil
}

func lostInCallee(_ http.ResponseWriter, _ *http.Request) error {
	return desk.Audit() // want "nakedreturn/lost"
}

func lostThenWrapped(_ http.ResponseWriter, _ *http.Request) error {
	if err := desk.Audit(); err != nil {
		return apierr.WrapC(apierr.CodeInternal, err)
	}
	return nil
}
