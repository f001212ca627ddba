package route

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
)

// This file says which handlers and routers are servers.

// servers returns a server for each handler that is served, and for each router that is part of no other.
func (s *setup) servers() (servers []*Server) {
	var readers []*reader
	isEntered := func(n *node, by []*reader) bool {
		return slices.ContainsFunc(by, func(r *reader) bool { return r.entered[n] })
	}
	for _, start := range slices.Clone(s.served) {
		readers = append(readers, s.read(start.handler.content, place{at: start.at}))
	}
	surelyServed := len(readers)
	// Of the handlers that a router is wrapped in one after another, the last is the outermost.
	for _, start := range slices.Backward(slices.Clone(s.perhapsServed)) {
		if r := s.read(start.handler.content, place{at: start.at}); r.first != nil && !isEntered(r.first, readers) {
			readers = append(readers, r)
		}
	}
	for _, n := range slices.Clone(s.roots) {
		if n.parent != nil || isEntered(n, readers) {
			continue
		}
		at := place{}
		if n.router.HasNoPaths {
			at.path = Unknown
		}
		// A handler that is served has the router, and was not seen to hand requests to it.
		hasIt := func(start served) bool {
			return reaches(start.handler, func(t thing) bool { return routerAt(t) == n })
		}
		if i := slices.IndexFunc(s.served, hasIt); i >= 0 {
			at = at.with(unknownStage(nil, s.served[i].at))
		}
		readers = append(readers, s.read(n, at))
	}
	for i, r := range readers {
		// A router is often made before the one that it is mounted in.
		isPart := i >= surelyServed && isEntered(r.first, readers[i+1:])
		isSpare := i >= surelyServed && slices.ContainsFunc(readers[:surelyServed], func(served *reader) bool { return hasAllRegistrations(served.server, r.server) })
		if !isPart && !isSpare && len(r.server.Routes) > 0 && (r.first != nil || r.server.Routes[0].Handler.Func != nil) {
			servers = append(servers, r.server)
		}
	}
	return withoutRepeats(servers)
}

func (s *setup) read(start thing, at place) *reader {
	r := &reader{setup: s, server: new(Server), listed: map[routeKey]bool{}, entered: map[*node]bool{}, prefixed: map[*node][]prefixed{}}
	r.handle(target{what: start}, at)
	// A server that puts its routes below a prefix, if one is configured, has them once.
	r.server.Routes = slices.DeleteFunc(r.server.Routes, func(route *Route) bool {
		key, hasPrefix := keyOf(route), false
		key.path, hasPrefix = strings.CutPrefix(key.path, Unknown)
		return hasPrefix && r.listed[key]
	})
	return r
}

// withoutRepeats leaves out a server that has no route of its own, as where one set-up runs for HTTP and again for HTTPS.
func withoutRepeats(servers []*Server) []*Server {
	for i := len(servers) - 1; i >= 0; i-- {
		if slices.ContainsFunc(servers, func(other *Server) bool { return other != servers[i] && hasAllRoutes(other, servers[i]) }) {
			servers = slices.Delete(servers, i, i+1)
		}
	}
	return servers
}

// hasAllRegistrations reports whether a server has all the routes of one that is not seen to be served, as where a second
// command only uses the set-up for its database.
func hasAllRegistrations(server, of *Server) bool {
	type registered struct {
		at program.Site
		routeKey
	}
	has := map[registered]bool{}
	for _, route := range server.Routes {
		has[registered{route.At, keyOf(route)}] = true
	}
	return !slices.ContainsFunc(of.Routes, func(route *Route) bool { return !has[registered{route.At, keyOf(route)}] })
}

func hasAllRoutes(server, of *Server) bool {
	if len(server.Routes) < len(of.Routes) {
		return false
	}
	byKey := make(map[routeKey]*Route, len(server.Routes))
	for _, route := range server.Routes {
		byKey[keyOf(route)] = route
	}
	return !slices.ContainsFunc(of.Routes, func(route *Route) bool {
		twin := byKey[keyOf(route)]
		return twin == nil || twin.At != route.At || !answerAlike(twin.Chain, route.Chain)
	})
}

// answerAlike reports whether two chains have the same stages, but for the libraries' that answer nothing.
func answerAlike(a, b []Stage) bool {
	isSilent := func(stage Stage) bool { return stage.IsLibrary && stage.Stock == nil }
	isSame := func(a, b Stage) bool { return a.Name == b.Name && a.Func == b.Func }
	if slices.EqualFunc(a, b, isSame) {
		return true
	}
	return slices.EqualFunc(slices.DeleteFunc(slices.Clone(a), isSilent), slices.DeleteFunc(slices.Clone(b), isSilent), isSame)
}

// reunite gives the services that were registered with a server which is not known to the command's only one.
func (s *setup) reunite() {
	for _, lost := range s.roots {
		if !lost.isLost || !lost.router.Framework.IsRPC() {
			continue
		}
		known := slices.DeleteFunc(slices.Clone(s.roots), func(n *node) bool { return n.isLost || n.parent != nil || n.router != lost.router })
		if len(known) == 1 {
			lost.parent, lost.isLost, known[0].children = known[0], false, append(known[0].children, lost)
		}
	}
}

// mayLackStages reports whether a router may have middleware that the set-up was not seen to give it.
func (s *setup) mayLackStages(root *node) bool {
	// Middleware on a router that is not known, and that has no routes, is meant for another.
	isStray := func(n *node) bool {
		return n.isLost && n.router == root.router && len(n.children) == 0 && (len(n.middleware) > 0 || n.errorHandler.what != nil)
	}
	return root.isLost || s.isCutShort || slices.ContainsFunc(s.roots, isStray)
}
