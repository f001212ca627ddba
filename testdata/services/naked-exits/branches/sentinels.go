package branches

import (
	"errors"
	"fmt"
	"net/http"

	"example.com/library/apierr"
	"example.com/library/store"
)

func everySentinel(_ http.ResponseWriter, r *http.Request) error {
	err := store.Lend(r.PathValue("title"))
	switch {
	case errors.Is(err, store.ErrNotFound):
		return apierr.WrapC(apierr.CodeNotFound, err)
	case errors.Is(err, store.ErrOnLoan):
		return apierr.WrapC(apierr.CodeOnLoan, err)
	}
	return err
}

func everySentinelByValue(_ http.ResponseWriter, r *http.Request) error {
	switch err := store.Lend(r.PathValue("title")); err {
	case store.ErrNotFound, store.ErrOnLoan:
		return apierr.WrapC(apierr.CodeNotFound, err)
	default:
		return err
	}
}

func thirdSentinel(_ http.ResponseWriter, r *http.Request) error {
	err := store.Reserve(r.PathValue("title"))
	switch {
	case errors.Is(err, store.ErrNotFound):
		return apierr.WrapC(apierr.CodeNotFound, err)
	case errors.Is(err, store.ErrOnLoan):
		return apierr.WrapC(apierr.CodeOnLoan, err)
	}
	return err // want "nakedreturn/raw"
}

func mappedSentinel(_ http.ResponseWriter, _ *http.Request) error {
	return store.Open()
}

func mappedSentinelWrapped(_ http.ResponseWriter, _ *http.Request) error {
	return fmt.Errorf("holiday: %w", store.ErrClosed)
}

func mappedSentinelFlattened(_ http.ResponseWriter, _ *http.Request) error {
	return fmt.Errorf("holiday: %v", store.ErrClosed) // want "nakedreturn/lost"
}

func unmappedSentinel(_ http.ResponseWriter, _ *http.Request) error {
	return store.ErrNotFound // want "nakedreturn/raw"
}
