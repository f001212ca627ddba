// Package keys leaves values in the request's context.
package keys

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"os"
)

type (
	shownKey struct{}
	filedKey struct{}
	name     string
	other    string
	number   int
)

const (
	first number = iota
	second
)

var faultKey = new(int)

type refusal struct {
	Code   string `json:"code"`
	Status int    `json:"-"`
}

func (r *refusal) Error() string { return r.Code }

func keep(r *http.Request, key number, text string) {
	*r = *r.WithContext(context.WithValue(r.Context(), key, text))
}

func kept(ctx context.Context, key number) string {
	text, _ := ctx.Value(key).(string)
	return text
}

func Finish(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next.ServeHTTP(w, r)
		ctx := r.Context()
		log.Print(ctx.Value(filedKey{}), ctx.Value(other("why")), kept(ctx, second))
		if text, ok := ctx.Value(shownKey{}).(string); ok {
			http.Error(w, text, http.StatusInternalServerError)
		} else if why := ctx.Value(name("why")); why != nil {
			w.WriteHeader(http.StatusInternalServerError)
			_ = json.NewEncoder(w).Encode(map[string]any{"why": why})
		} else if text := kept(ctx, first); text != "" {
			http.Error(w, text, http.StatusBadGateway)
		} else if err, ok := ctx.Value(faultKey).(error); ok {
			known := &refusal{"unknown", http.StatusInternalServerError}
			errors.As(err, &known)
			w.WriteHeader(known.Status)
			_ = json.NewEncoder(w).Encode(known)
		}
	})
}

func ByType(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		*r = *r.WithContext(context.WithValue(r.Context(), shownKey{}, err.Error())) // want `os.Remove .* through keys.Finish.*leakcheck/error`
		*r = *r.WithContext(context.WithValue(r.Context(), filedKey{}, err.Error()))
	}
}

func ByConstant(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		*r = *r.WithContext(context.WithValue(r.Context(), name("why"), err.Error())) // want `leakcheck/error`
		*r = *r.WithContext(context.WithValue(r.Context(), other("why"), err.Error()))
	}
}

func ByHelper(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		keep(r, first, err.Error()) // want `leakcheck/error`
		keep(r, second, err.Error())
	}
}

func Overwritten(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		*r = *r.WithContext(context.WithValue(r.Context(), shownKey{}, err.Error()))
		*r = *r.WithContext(context.WithValue(r.Context(), shownKey{}, "Try again later"))
	}
}

func fail(r *http.Request, err error) {
	*r = *r.WithContext(context.WithValue(r.Context(), faultKey, err))
}

func ByVariable(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		fail(r, err) // want `raw error from os.Remove .* leaves handler ByVariable.*nakedreturn/raw`
		return
	}
	fail(r, &refusal{"gone", http.StatusGone})
}

type earlyKey struct{}

// Gate reads before the handler runs, so only what stands before it can leave it anything.
func Gate(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if why, ok := r.Context().Value(earlyKey{}).(string); ok {
			http.Error(w, why, http.StatusServiceUnavailable)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func Probe(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := os.Stat("a"); err != nil {
			r = r.WithContext(context.WithValue(r.Context(), earlyKey{}, err.Error())) // want `leakcheck/error`
		}
		next.ServeHTTP(w, r)
	})
}

func tooLate(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		*r = *r.WithContext(context.WithValue(r.Context(), earlyKey{}, err.Error()))
	}
}

func Routes() http.Handler { return Probe(Gate(http.HandlerFunc(tooLate))) }
