package results

import (
	"net/http"

	"example.com/library/apierr"
	"example.com/library/desk"
	"example.com/library/store"
)

func retry(step func() error) error {
	if step() == nil {
		return nil
	}
	return step()
}

func rawClosure(_ http.ResponseWriter, _ *http.Request) error {
	ping := func() error {
		return store.Ping()
	}
	return ping() // want "nakedreturn/raw"
}

func closureThenWrapped(_ http.ResponseWriter, _ *http.Request) error {
	ping := func() error {
		return store.Ping()
	}
	if err := ping(); err != nil {
		return apierr.WrapC(apierr.CodeInternal, err)
	}
	return nil
}

func retriedRaw(_ http.ResponseWriter, _ *http.Request) error {
	return retry(store.Ping) // want "nakedreturn/raw"
}

func retriedCoded(_ http.ResponseWriter, _ *http.Request) error {
	return retry(desk.Check)
}
