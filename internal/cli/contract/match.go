package contract

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow"
)

const (
	// AnyMethod is the method of a route that takes them all.
	AnyMethod = "*"
	rpcMethod = "RPC"
	unknown   = "{?}" // a part of a route's path that is not known
)

// A Route is an endpoint with its server.
type Route struct {
	*flow.Endpoint
	Server *flow.Server
}

// IsRPC reports whether r is a method of an RPC service, and so has no operation.
func (r Route) IsRPC() bool { return r.Method == rpcMethod }

// HasWholePath reports whether all of r's path is known.
func (r Route) HasWholePath() bool {
	return strings.HasPrefix(r.Path, "/") && !strings.Contains(r.Path, unknown)
}

// Routes returns those of some servers.
func Routes(servers []flow.Server) (all []Route) {
	for i := range servers {
		for j := range servers[i].Routes {
			all = append(all, Route{&servers[i].Routes[j], &servers[i]})
		}
	}
	return all
}

// A Pair is an operation and the routes that serve it. It has several where it has several base paths, or commands share a router.
type Pair struct {
	Operation *Operation
	Routes    []Route
}

// A Pairing says which routes serve which operations.
type Pairing struct {
	Pairs    []Pair
	Unserved []*Operation
	// Unseen holds the operations whose answers errlint cannot tell: it does not know the code behind their path, or how
	// an RPC's status is sent.
	Unseen []*Operation
	Absent []Route

	routes []Route
	codes  Codes
}

var (
	parameter = regexp.MustCompile(`\{(?:[^{}?](?:[^{}]|\{[^{}]*\})*)?\}`)
	// People copy the router's :id or *path into their documents.
	routerParameter = regexp.MustCompile(`/[:*][^/]*`)
	slashes         = regexp.MustCompile(`//+`)
)

// Shape returns a path without the names of its parameters.
func Shape(path string) string {
	path = routerParameter.ReplaceAllString(parameter.ReplaceAllString(path, "{}"), "/{}")
	return slashes.ReplaceAllString(path, "/")
}

// Join returns the whole path of an operation under a base path.
func Join(base, path string) string { return slashes.ReplaceAllString("/"+base+"/"+path, "/") }

// Match pairs operations with the routes of some servers.
func Match(operations []*Operation, servers []flow.Server) *Pairing {
	p := &Pairing{routes: Routes(servers), codes: CodesOf(servers)}
	t := newTable(p.routes)
	found := make([][]Route, len(operations))
	served := map[*flow.Server]int{}
	for i, o := range operations {
		for _, path := range o.Paths {
			found[i] = append(found[i], t.find(o.Method, path)...)
		}
		counted := map[*flow.Server]bool{}
		for _, route := range found[i] {
			if !counted[route.Server] {
				counted[route.Server] = true
				served[route.Server]++
			}
		}
	}
	documented := map[string]bool{}
	for i, o := range operations {
		for _, route := range found[i] {
			documented[route.Method+Shape(route.Path)] = true
		}
		switch routes := likeliest(o, found[i], served); {
		case len(routes) > 0:
			p.Pairs = append(p.Pairs, Pair{o, routes})
		case slices.ContainsFunc(o.Paths, t.hides):
			p.Unseen = append(p.Unseen, o)
		default:
			p.Unserved = append(p.Unserved, o)
		}
	}
	for _, route := range p.routes {
		if key := route.Method + Shape(route.Path); !documented[key] && !route.IsRPC() {
			documented[key], p.Absent = true, append(p.Absent, route)
		}
	}
	return p
}

// likeliest chooses among servers that have the same path: by the function that the operation stands on, and then by
// how many of the operations each serves.
func likeliest(o *Operation, routes []Route, served map[*flow.Server]int) []Route {
	if slices.ContainsFunc(routes, o.standsOn) {
		routes = slices.DeleteFunc(routes, func(route Route) bool { return !o.standsOn(route) })
	}
	most := 0
	for _, route := range routes {
		most = max(most, served[route.Server])
	}
	return slices.DeleteFunc(routes, func(route Route) bool { return served[route.Server] < most })
}

func (o *Operation) standsOn(route Route) bool {
	return o.Function.IsValid() && o.Function.File == route.Pos.File && o.Function.Line == route.Pos.Line
}

// A table finds routes by their paths.
type table struct {
	byShape map[string][]Route // with no slash at the end
	partial []partialRoute     // the longest first
	mounts  []string           // the prefixes behind which there is code that is not known
}

// A partialRoute has a part of its path that is not known.
type partialRoute struct {
	Route
	pattern *regexp.Regexp
}

func trimmedShape(path string) string { return strings.TrimSuffix(Shape(path), "/") }

func newTable(routes []Route) *table {
	t := &table{byShape: map[string][]Route{}}
	for _, route := range routes {
		shape := trimmedShape(route.Path)
		parts := strings.Split(shape, unknown)
		if len(parts) == 1 {
			t.byShape[shape] = append(t.byShape[shape], route)
		} else if strings.Trim(strings.Join(parts, ""), "/{}") != "" { // with no word in it, it would match anything
			for i, part := range parts {
				parts[i] = regexp.QuoteMeta(strings.ToValidUTF8(part, ""))
			}
			t.partial = append(t.partial, partialRoute{route, regexp.MustCompile("^" + strings.Join(parts, ".*") + "$")})
		}
		prefix := strings.TrimSuffix(Shape(route.Path), "{}")
		if route.Method == AnyMethod && route.Open != "" && strings.HasSuffix(prefix, "/") && prefix != "/" {
			t.mounts = append(t.mounts, prefix)
		}
	}
	slices.SortStableFunc(t.partial, func(a, b partialRoute) int { return cmp.Compare(len(b.pattern.String()), len(a.pattern.String())) })
	return t
}

// find returns the routes that fit a method and path best.
func (t *table) find(method, path string) []Route {
	shape := trimmedShape(path)
	methods := []string{method, AnyMethod}
	if method == http.MethodHead {
		methods = append(methods, http.MethodGet)
	}
	for _, method := range methods {
		routes := slices.DeleteFunc(slices.Clone(t.byShape[shape]), func(route Route) bool { return route.Method != method })
		// A slash at the end counts only where it tells two routes apart.
		differs := func(route Route) bool { return strings.HasSuffix(route.Path, "/") != strings.HasSuffix(path, "/") }
		if exact := slices.DeleteFunc(slices.Clone(routes), differs); len(exact) > 0 {
			return exact
		} else if len(routes) > 0 {
			return routes
		}
	}
	for _, route := range t.partial {
		if slices.Contains(methods, route.Method) && route.pattern.MatchString(shape) {
			return []Route{route.Route}
		}
	}
	return nil
}

// hides reports whether a path with no route may be served all the same.
func (t *table) hides(path string) bool {
	isRPC := slices.ContainsFunc(t.byShape[trimmedShape(path)], func(route Route) bool { return route.Method == rpcMethod })
	isWildcard := strings.HasSuffix(path, "/*") // some generators write a family of routes so
	return isRPC || isWildcard || slices.ContainsFunc(t.mounts, func(prefix string) bool { return strings.HasPrefix(Shape(path), prefix) })
}
