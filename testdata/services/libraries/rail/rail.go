// Package rail is the project's own router. Its handlers take an interface, or a context of their own choice.
package rail

import (
	"encoding/json"
	"errors"
	"net/http"
)

type Problem struct {
	Code int `json:"code"`
}

func (*Problem) Error() string { return "problem" }

func answer(w http.ResponseWriter, err error) {
	p := &Problem{Code: 5000}
	errors.As(err, &p)
	w.WriteHeader(http.StatusBadRequest)
	json.NewEncoder(w).Encode(p)
}

type Call interface{ Say(string) }

type call struct{ w http.ResponseWriter }

func (c call) Say(text string) { c.w.Write([]byte(text)) }

type Plain struct{ Routes map[string]func(Call) error }

func (p *Plain) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := p.Routes[r.URL.Path](call{w}); err != nil {
		answer(w, err)
	}
}

type Router[C any] struct {
	Make   func(http.ResponseWriter) C
	Routes map[string]func(C) error
}

func (g *Router[C]) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := g.Routes[r.URL.Path](g.Make(w)); err != nil {
		answer(w, err)
	}
}
