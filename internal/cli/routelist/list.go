// Package routelist writes a program's routes, with their failures.
package routelist

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
)

// A List is some servers, and the way in which their positions are written.
type List struct {
	Servers  []flow.Server
	Position func(source.Pos) string
}

// Count returns how many routes there are, and how many of them are open.
func (l List) Count() (routes, open int) {
	for _, server := range l.Servers {
		for _, route := range server.Routes {
			routes++
			if route.Open != "" {
				open++
			}
		}
	}
	return routes, open
}

// WithPath keeps the routes whose path holds a text.
func (l List) WithPath(text string) List {
	return l.keeping(func(route *flow.Endpoint) bool { return strings.Contains(route.Path, text) })
}

// WithCode keeps the routes that can give a code, named by its value or its constant, and of their failures those with it.
// Where all the routes of a server can give it, the server stays.
func (l List) WithCode(code string) List {
	only := func(failures []flow.Failure) []flow.Failure {
		return slices.DeleteFunc(slices.Clone(failures), func(f flow.Failure) bool {
			return f.Code.Value != code && (f.Code.Name == "" || naming.Local(f.Code.Name) != code)
		})
	}
	kept := List{Position: l.Position}
	for _, server := range l.Servers {
		server.Failures, server.Routes = only(server.Failures), slices.Clone(server.Routes)
		for i := range server.Routes {
			server.Routes[i].Failures = only(server.Routes[i].Failures)
		}
		server.Routes = slices.DeleteFunc(server.Routes, func(route flow.Endpoint) bool { return len(route.Failures) == 0 })
		if len(server.Failures)+len(server.Routes) > 0 {
			kept.Servers = append(kept.Servers, server)
		}
	}
	return kept
}

// Within keeps the routes whose handlers are in some packages, and all those of the commands among them.
func (l List) Within(isWanted func(pkg string) bool) List {
	kept := List{Position: l.Position}
	for _, server := range l.Servers {
		one := List{Servers: []flow.Server{server}}
		if command, _, _ := strings.Cut(server.Name, "#"); !isWanted(command) {
			one = one.keeping(func(route *flow.Endpoint) bool { return isWanted(route.Pos.Pkg) })
		}
		kept.Servers = append(kept.Servers, one.Servers...)
	}
	return kept
}

func (l List) keeping(test func(*flow.Endpoint) bool) List {
	kept := List{Position: l.Position}
	for _, server := range l.Servers {
		server.Routes = slices.DeleteFunc(slices.Clone(server.Routes), func(route flow.Endpoint) bool { return !test(&route) })
		if len(server.Routes) > 0 {
			kept.Servers = append(kept.Servers, server)
		}
	}
	return kept
}

func (l List) positions(all []source.Pos) (spelt []string) {
	for _, pos := range all {
		spelt = append(spelt, l.Position(pos))
	}
	return spelt
}
