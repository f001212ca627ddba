package programs

import (
	"context"
	"net/http"

	"github.com/errlint/errlint/proofs/fault"
)

type contextKey string

// Context has middleware that leaves a text in the request's context, and a handler that sends what is under one key.
func Context() http.Handler {
	next := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		why, _ := r.Context().Value(contextKey("why")).(string)
		http.Error(w, why, http.StatusBadGateway)
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, err := r.Context(), fault.Read()
		if err == nil {
			return
		}
		switch r.URL.Query().Get("case") {
		case "error/key that is sent":
			ctx = context.WithValue(ctx, contextKey("why"), err.Error())
		case "none/another key":
			ctx = context.WithValue(ctx, contextKey("cause"), err.Error())
		}
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}
