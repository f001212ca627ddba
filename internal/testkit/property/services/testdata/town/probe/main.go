//go:build probe

// Command probe asks each route of the generated services in every way that it can fail, and prints the answers as JSON.
// The build tag keeps it from errlint, to which each service is a command of its own.
package main

import (
	"cmp"
	"encoding/json"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"

	"example.com/town/force"
)

// A target is a server, with its routes as errlint would write them: "GET /orders/{id}".
type target struct {
	name    string
	handler http.Handler
	routes  []string
}

type failure struct {
	Status  int
	Code    json.RawMessage `json:",omitempty"`
	Message string
}

// anyRoute stands for a route where the failure is the whole server's.
const anyRoute = "any route"

func main() {
	log.SetOutput(io.Discard)
	check(os.Setenv("TOWN_INPUT", force.Varies))
	got := map[string]map[string][]failure{}
	for _, t := range targets {
		got[t.name] = t.probe()
	}
	log.SetOutput(os.Stderr)
	check(json.NewEncoder(os.Stdout).Encode(got))
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

var parameter = regexp.MustCompile(`\{\w+\}`)

func (t target) probe() map[string][]failure {
	got := map[string][]failure{}
	for _, route := range t.routes {
		method, path, _ := strings.Cut(parameter.ReplaceAllString(route, "7"), " ")
		if method == "*" {
			method = "PATCH"
		}
		if w := t.ask(method, path, ""); w == nil || w.Code != 200 {
			panic(t.name + " does not serve " + route)
		}
		got[route] = t.explore(method, path, "")

		force.Overrun.Store(1)
		got[anyRoute] = append(got[anyRoute], failuresIn(t.ask(method, path, ""))...)
		force.Overrun.Store(0)

		// The router's own words are not listed.
		for _, w := range []*httptest.ResponseRecorder{t.ask("OPTIONS", path, ""), t.ask(method, "/nowhere", "")} {
			if w.Code != 200 {
				got[anyRoute] = append(got[anyRoute], failure{Status: w.Code})
			}
		}
	}
	return got
}

// explore returns the failures of every script that begins with the given one. A request may go on after a failure, so
// one at a time would not do.
func (t target) explore(method, path, script string) []failure {
	failures := failuresIn(t.ask(method, path, script))
	for passed := range int(force.Asked.Load()) - len(script) {
		failures = append(failures, t.explore(method, path, script+strings.Repeat("0", passed)+"1")...)
	}
	return failures
}

// ask returns nil for a panic that nothing recovers, since the client then gets no answer.
func (t target) ask(method, path, script string) *httptest.ResponseRecorder {
	defer func() { _ = recover() }()
	force.Script.Store(script)
	force.Asked.Store(0)
	w := httptest.NewRecorder()
	t.handler.ServeHTTP(w, httptest.NewRequest(method, path, nil))
	return w
}

type body struct {
	Code    json.RawMessage
	Message string
	Error   *body
}

// failuresIn returns the failure that a response is, if it is one.
func failuresIn(w *httptest.ResponseRecorder) []failure {
	if w == nil {
		return nil
	}
	b := new(body)
	if json.Unmarshal(w.Body.Bytes(), b) != nil {
		b.Message = strings.TrimSuffix(w.Body.String(), "\n")
	}
	b = cmp.Or(b.Error, b)
	if w.Code < 400 && b.Code == nil {
		return nil
	}
	if strings.Contains(b.Message, force.Varies) || strings.Contains(b.Message, "runtime error") {
		b.Message = ""
	}
	return []failure{{w.Code, b.Code, b.Message}}
}
