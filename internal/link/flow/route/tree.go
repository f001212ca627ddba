package route

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
)

// This file reads routes from the tree of nodes.

// A reader collects the routes of one server.
type reader struct {
	*setup
	binder   *binder
	server   *Server
	entered  map[*node]bool // the routers that it has met
	open     []*node        // those that it is in
	start    thing
	first    *node // the outermost router
	listed   map[routeKey]bool
	prefixed map[*node][]prefixed // the memo of prefixedIn
}

// A place is what is known of a request on its way down the tree.
type place struct {
	base     string // the start of the path that the next router does not see
	path     string
	within   []string // the paths of the routes that lead to the router at hand
	methods  []string
	chain    []Stage
	router   *framework.Router
	at       program.Site
	isStream bool

	// These are of the latest mount, until the next router is entered.
	mountedIn *framework.Router
	mountedAt string
}

func (p place) with(stages ...Stage) place {
	p.chain = slices.Concat(p.chain, stages)
	return p
}

// servers returns a server for each handler that is served, and for each router that is part of no other.
func (s *setup) servers(b *binder) (servers []*Server) {
	starts := slices.Clone(s.served)
	for _, n := range s.roots {
		if n.parent == nil {
			starts = append(starts, n)
		}
	}
	var readers []*reader
	for i, start := range starts {
		r := &reader{setup: s, binder: b, server: new(Server), start: start, listed: map[routeKey]bool{}, entered: map[*node]bool{}, prefixed: map[*node][]prefixed{}}
		if !slices.Contains(starts[:i], start) && !isEntered(start, readers) {
			r.handle(target{what: start}, place{})
			readers = append(readers, r)
		}
	}
	// A router is often made before the one that it is mounted in.
	for i, r := range readers {
		isPart := r.first != nil && !slices.Contains(s.served, r.start) && isEntered(r.first, readers[i+1:])
		if !isPart && len(r.server.Routes) > 0 && (len(r.entered) > 0 || r.server.Routes[0].Handler.Func != nil) {
			servers = append(servers, r.server)
		}
	}
	return servers
}

func isEntered(start thing, readers []*reader) bool {
	n := routerAt(start)
	return n != nil && slices.ContainsFunc(readers, func(r *reader) bool { return r.entered[n] })
}

// handle follows a request to what a router or a server gives it to.
func (r *reader) handle(t target, at place) {
	const longestChain = 100
	if n := routerAt(t.what); n != nil && t.method == "" {
		r.enter(n, at)
		return
	}
	if w, isWrapped := t.what.(*wrapped); isWrapped {
		if w.by != nil {
			at = at.with(r.stockStage(w.by, at.router))
		}
		at.base = joinPaths(at.base, spellPath(w.strip, false))
		r.handle(target{what: w.inner}, at)
		return
	}
	body, receiver, captured := r.resolve(t)
	var inner []target
	if body != nil && len(at.chain) < longestChain {
		inner = r.innerOf(body, receiver, captured)
	}
	code := r.codeOf(t, inner)
	if len(inner) == 0 {
		r.addRoute(code, at)
	}
	for _, next := range inner {
		r.handle(next, at.with(Stage{Code: code, Router: at.router}))
	}
}

// enter follows a request into a router.
func (r *reader) enter(n *node, at place) {
	if slices.Contains(r.open, n) {
		return
	}
	// A group that is served stands for its whole router.
	if n.parent != nil {
		r.enter(n.root(), at)
		return
	}
	r.first = cmp.Or(r.first, n)
	r.entered[n], r.open = true, append(r.open, n)
	if at.mountedIn == n.router {
		at.base = at.mountedAt
	}
	at.mountedIn = nil
	if isOneHandler := n.handler != nil && n.path == ""; !isOneHandler {
		at.within, at.path, at.methods = append(slices.Clip(at.within), at.path), at.base, nil
	}
	r.visit(n, at, n)
	r.open = r.open[:len(r.open)-1]
}

// visit follows a request to a node of the tree that begins at root.
func (r *reader) visit(n *node, at place, root *node) {
	n.takeErrorHandler(&n.settings)
	if n.router != at.router || n.errorHandler != nil {
		at = r.cross(n, at)
	}
	at.path, at.isStream = joinPaths(at.path, n.path), at.isStream || n.isStream
	if len(n.methods) > 0 {
		at.methods = n.methods
	}
	if n.at.Func.IsHandWritten() || !at.at.IsValid() {
		at.at = n.at
	}
	for _, child := range n.children {
		if n.router.ByPrefix {
			r.visit(child, at, root)
		} else {
			r.visit(child, at.with(r.stagesBefore(n, child)...), root)
		}
	}
	if n.handler == nil {
		return
	}
	if n.router.ByPrefix {
		at = at.with(r.stagesByPrefix(root, n, at)...)
	}
	at = at.with(r.stagesBefore(n, nil)...)
	if n.isMounted {
		at.mountedIn, at.mountedAt, at.path = n.router, at.path, joinPaths(at.path, "{*}")
	}
	r.handle(target{n.handler, n.method}, at)
}

// cross returns the place of a request that enters a framework, or a part of one with an error handler of its own.
func (r *reader) cross(n *node, at place) place {
	if !slices.Contains(r.server.Routers, n.router) {
		r.server.Routers = append(r.server.Routers, n.router)
	}
	handler := n.errorHandler
	if shared := r.defaults[n.router]; handler == nil && shared != nil {
		handler = shared.errorHandler
	}
	if n.router != at.router {
		at = at.with(Stage{Code: Code{Name: n.router.Framework.Name}, Role: Default, Router: n.router})
	}
	if handler != nil {
		at = at.with(Stage{Code: r.codeOf(target{what: handler}, nil), Role: ErrorHandler, Router: n.router})
	}
	at.router = n.router
	return at
}

func (r *reader) addRoute(handler Code, at place) {
	for _, outer := range at.within {
		if !mayBeBelow(at.path, outer) {
			return
		}
	}
	other := Streams
	if at.isStream || handler.Func != nil && handler.Func.TakesStream() {
		other = UnaryCalls
	}
	at.chain = slices.DeleteFunc(slices.Clone(at.chain), func(stage Stage) bool { return stage.covers == other })
	methods := at.methods
	if len(methods) == 0 {
		methods = []string{framework.AnyMethod}
	}
	for _, method := range methods {
		route := &Route{Server: r.server, Method: method, Path: cmp.Or(at.path, "/"), Chain: at.chain, Handler: handler, At: at.at}
		if key := (routeKey{method, route.Path, handler.Name}); !r.listed[key] {
			r.listed[key] = true
			r.server.Routes = append(r.server.Routes, route)
		}
	}
}

// A routeKey tells routes apart. A router that is mounted twice can lead to one by two ways.
type routeKey struct{ method, path, handler string }
