package proofs_test

import (
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/errlint/errlint/proofs/routers"
)

// This file finds out by requests alone what a server of package routers does.

// A routedServer says how to start one, and how to provoke it.
type routedServer struct {
	start     func(*testing.T) sender
	trials    []trial
	isHandler bool // its function returns an http.Handler for a command to serve
	isRPC     bool // it is no server of HTTP, and has no 404
	// timedAsIn names a server with the same settings, whose route /slow shows the limit on time. Here its gates would race the clock.
	timedAsIn string
}

// A sender returns the status of the answer to a request: a number, or the name of an RPC code.
type sender func(*http.Request) string

// statuses is a set of those that are failures.
type statuses map[string]bool

func (s statuses) add(status string) {
	if n, err := strconv.Atoi(status); n >= 400 || err != nil && status != "OK" {
		s[status] = true
	}
}

func (s statuses) without(other statuses) statuses {
	rest := maps.Clone(s)
	maps.DeleteFunc(rest, func(status string, _ bool) bool { return other[status] })
	return rest
}

func (s statuses) String() string { return fmt.Sprint(slices.Sorted(maps.Keys(s))) }

// A trial is one way to spoil a request.
type trial struct {
	header     map[string]string
	body       string
	crashes    bool
	lacksQuery bool
	lacksBody  bool
}

var (
	plain           = trial{}
	crash           = trial{crashes: true}
	wrongPassword   = trial{header: map[string]string{"Authorization": "Basic YW5uOndyb25n"}}
	garbledPassword = trial{header: map[string]string{"Authorization": "Basic !"}}
	wrongToken      = trial{header: map[string]string{"Authorization": "Bearer wrong", "X-CSRF-Token": "wrong"}}
	foreignAccept   = trial{header: map[string]string{"Accept": "text/csv"}, lacksBody: true}
	foreignBody     = trial{header: map[string]string{"Content-Type": "text/csv; charset=latin1", "Content-Encoding": "br"}}
	noQuery         = trial{lacksQuery: true}
	brokenBody      = trial{body: "{"}
	largeBody       = trial{body: strings.Repeat(" ", 2*routers.BodyLimit)}
)

func trials(all ...trial) []trial { return all }

// send returns the status that a request gets if its nth gate refuses, or with 0 if none does.
func (tr trial) send(to sender, method, path string, n int) string {
	body := tr.body
	if body == "" && !tr.lacksBody {
		body = "{}"
	}
	if !tr.lacksQuery {
		path += "?case=plain" // the generated servers ask for it
	}
	req := httptest.NewRequest(method, path, strings.NewReader(body))
	req.Header.Set("Content-Type", "application/json")
	for name, value := range tr.header {
		req.Header.Set(name, value)
	}
	routers.Countdown.Store(int64(n))
	if tr.crashes {
		routers.Overrun.Store(1)
		defer routers.Overrun.Store(0)
	}
	return to(req)
}

// An observedServer is what requests have shown.
type observedServer struct {
	routes  map[string]observedRoute // by method and path
	general statuses                 // of requests that match no route
}

type observedRoute struct {
	gates    []string // their statuses, outermost first
	statuses statuses
}

var (
	methods       = []string{"GET", "POST", "PUT", "PATCH", "DELETE"}
	pathParameter = regexp.MustCompile(`\{[\w*]+\}`)
)

// methodsOf returns the methods of HTTP that a route's stands for.
func methodsOf(method string) []string {
	switch method {
	case "*":
		return methods
	case "RPC":
		return []string{"POST"}
	}
	return []string{method}
}

// isAstray reports whether a status says that there is no such route, or that it is elsewhere.
func isAstray(status string) bool {
	return strings.HasPrefix(status, "3") || slices.Contains([]string{"404", "405", "501", "Unimplemented"}, status)
}

// observe fails unless the server has the claimed routes, and no other method on their paths.
func (s routedServer) observe(t *testing.T, claims []string) observedServer {
	send := s.start(t)
	seen := observedServer{routes: map[string]observedRoute{}, general: statuses{}}
	claimed := map[string][]string{"/nowhere": nil} // methods by path
	for _, claim := range claims {
		example := pathParameter.ReplaceAllString(strings.ReplaceAll(claim, "{?}", ""), "7")
		method, path, _ := strings.Cut(example, " ")
		for i, method := range methodsOf(method) {
			claimed[path] = append(claimed[path], method)
			route := s.observeRoute(t, send, method, path)
			if first := seen.routes[claim]; i > 0 && fmt.Sprint(first.gates, first.statuses) != fmt.Sprint(route.gates, route.statuses) {
				t.Errorf("%s answers %s otherwise than %s", claim, method, methods[0])
			}
			seen.routes[claim] = route
		}
	}
	if s.isRPC {
		return seen
	}
	for path, served := range claimed {
		for _, method := range methods {
			if slices.Contains(served, method) {
				continue
			}
			status := plain.send(send, method, path, 0)
			if !isAstray(status) {
				t.Errorf("%s %s gives %s, and no comment says that it is served", method, path, status)
			}
			seen.general.add(status)
		}
	}
	return seen
}

func (s routedServer) observeRoute(t *testing.T, send sender, method, path string) observedRoute {
	route := observedRoute{statuses: statuses{}}
	for n := 1; ; n++ {
		status := plain.send(send, method, path, n)
		route.statuses.add(status)
		if hasPassedAll := routers.Countdown.Load() > 0; hasPassedAll {
			if isAstray(status) {
				t.Errorf("%s %s gives %s, though a comment says that it is served", method, path, status)
			}
			break
		}
		route.gates = append(route.gates, status)
	}
	for _, tr := range s.trials {
		route.statuses.add(tr.send(send, method, path, 0))
	}
	return route
}
