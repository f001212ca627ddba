package fix

import (
	"net/http"
	"slices"

	"github.com/errlint/errlint/internal/link/flow"
)

// This file proves that fixes change the answers of the routes only as they are meant to. A fix that takes a text out
// leaves every status and code as it was. One that gives an error a code may add failures, and may end the fallback. No
// fix takes away a constant message that is sent under a 4xx.

// A routeKey names a route in words that hold while fixes move its lines.
type routeKey struct{ server, method, path, handler string }

// An answer is what a client's code goes by.
type answer struct {
	status    int
	rpc, code string
}

func answerOf(f flow.Failure) answer { return answer{f.Status, f.RPCStatus, f.Code.Value} }

// mayBeFallback reports whether a chain may give a for the errors that it does not know.
func (a answer) mayBeFallback() bool {
	if a.rpc != "" {
		return a.rpc == "Unknown" || a.rpc == "Internal"
	}
	return a.status <= http.StatusBadRequest || a.status >= http.StatusInternalServerError
}

// isFailure reports whether a is a failure whatever its text. Under 200, an error's text alone makes one.
func (a answer) isFailure() bool {
	return a.status >= http.StatusBadRequest || a.rpc != "" || a.code != ""
}

// closedRoutes returns the failures of the routes whose lists are complete.
func closedRoutes(servers []flow.Server) map[routeKey][]flow.Failure {
	failures := map[routeKey][]flow.Failure{}
	var open []routeKey
	for _, server := range servers {
		for _, route := range server.Routes {
			key := routeKey{server.Name, route.Method, route.Path, route.Handler}
			failures[key] = append(failures[key], route.Failures...)
			if route.Open != "" {
				open = append(open, key)
			}
		}
	}
	for _, key := range open {
		delete(failures, key)
	}
	return failures
}

// keepsFailures reports whether the routes answer as before, but for what the fixes are meant to change.
func keepsFailures(before, after []flow.Server, fixed []tried) bool {
	givesCodes := slices.ContainsFunc(fixed, func(t tried) bool { return t.Repair.Redact == nil })
	now := closedRoutes(after)
	for key, had := range closedRoutes(before) {
		has, isClosed := now[key]
		if !isClosed {
			continue
		}
		lost := lacking(had, has)
		endsFallback := givesCodes && len(lost) == 1 && lost[0].mayBeFallback()
		if len(lost) > 0 && !endsFallback || !givesCodes && len(lacking(has, had)) > 0 || losesMessage(had, has) {
			return false
		}
	}
	return true
}

// lacking returns the answers of some failures that no other failure has.
func lacking(some, others []flow.Failure) (lacked []answer) {
	for _, f := range some {
		a := answerOf(f)
		isThere := slices.ContainsFunc(others, func(other flow.Failure) bool { return answerOf(other) == a })
		if a.isFailure() && !isThere && !slices.Contains(lacked, a) {
			lacked = append(lacked, a)
		}
	}
	return lacked
}

// losesMessage reports whether a constant message that tells a client of its own fault is gone.
func losesMessage(had, has []flow.Failure) bool {
	return slices.ContainsFunc(had, func(f flow.Failure) bool {
		isSame := func(other flow.Failure) bool { return answerOf(other) == answerOf(f) && other.Message == f.Message }
		return f.Message != "" && !answerOf(f).mayBeFallback() && !slices.ContainsFunc(has, isSame)
	})
}
