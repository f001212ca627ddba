// Package kit has a context type of its own, an adapter that shows errors, and a helper behind an interface.
package kit

import (
	"encoding/json"
	"net/http"

	"example.com/paths/store"
)

type Context struct {
	w http.ResponseWriter
	r *http.Request
}

func (c *Context) JSON(status int, v any) {
	c.w.WriteHeader(status)
	json.NewEncoder(c.w).Encode(v)
}

func (c *Context) Fail(err error) {
	c.JSON(500, map[string]string{"error": err.Error()}) // want "leakcheck/error"
}

func Show(c *Context) {
	if err := store.Ping(); err != nil {
		c.Fail(err)
		c.JSON(500, err.Error()) // want "leakcheck/error"
	}
}

type Replier interface{ Reply(status int, text string) }

func (c *Context) Reply(status int, text string) { http.Error(c.w, text, status) }

var _ Replier = (*Context)(nil)

func ThroughInterface(r Replier) {
	if err := store.Ping(); err != nil {
		r.Reply(500, err.Error()) // want "leakcheck/error"
	}
}

func Adapt[T any](serve func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		result, err := serve(r)
		if err != nil {
			http.Error(w, err.Error(), 500) // want "leakcheck/error"
			return
		}
		json.NewEncoder(w).Encode(result)
	}
}

type health struct{ Problem string }

func Routes(mux *http.ServeMux) {
	mux.Handle("/health", Adapt(func(*http.Request) (health, error) {
		if err := store.Ping(); err != nil {
			return health{Problem: err.Error()}, nil // want "leakcheck/error"
		}
		return health{}, nil
	}))
}

func reply(w http.ResponseWriter, v any) {
	if err, ok := v.(error); ok {
		http.Error(w, err.Error(), 500)
	}
}

func EmptyInterface(w http.ResponseWriter, _ *http.Request) {
	reply(w, store.Ping()) // want "leakcheck/error"
}
