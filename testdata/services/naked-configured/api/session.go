package api

import (
	"net/http"

	"example.com/rentals/errs"
	"example.com/rentals/store"
	"example.com/rentals/web"
)

func listedResponder(_ http.ResponseWriter, r *http.Request) {
	if err := store.Ping(); err != nil {
		web.SessionOf(r).Fail(err) // want "nakedreturn/raw"
	}
}

func listedResponderCoded(_ http.ResponseWriter, r *http.Request) {
	if err := store.Ping(); err != nil {
		web.SessionOf(r).Fail(errs.WrapC(err, errs.CodeStorage))
	}
}

func unlistedMethod(_ http.ResponseWriter, r *http.Request) {
	if err := store.Ping(); err != nil {
		web.SessionOf(r).Warn(err)
	}
}
