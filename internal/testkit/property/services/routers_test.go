package services_test

import (
	"fmt"
	"strings"
)

// This file draws the code that sets a server up. It notes each route, so that the probe knows what to ask for.

// deepestGroup is how many routers or groups may lie within a server's own.
const deepestGroup = 2

// A server is a function that returns an http.Handler.
type server struct {
	*service
	name    string
	respond string
	routes  []string // as errlint writes them
}

// A place is a mux or a group, to which routes are added.
type place struct {
	variable string
	hidden   string // the start of the path that its patterns leave out
	spelt    string // the start that they repeat
	depth    int
}

func (s *service) server() *server {
	v := &server{service: s, respond: pick(s, s.responders)}
	root := place{variable: "mux"}
	// With a route for one method, every server can answer 405.
	v.routes = append(v.routes, "GET /health")
	body := fmt.Sprintf("mux := http.NewServeMux()\nmux.HandleFunc(\"GET /health\", func%s { force.Work() })\n", request)
	body += lines(s.several(2, 3, func() string { return v.registration(root) }))
	v.name = s.function("Server", "() http.Handler", body+"\nreturn "+v.wrapped("mux", 3))
	return v
}

// wrapped returns an http.Handler within up to most pieces of middleware.
func (v *server) wrapped(handler string, most int) string {
	all := v.several(0, most, func() string { return v.middleware(v.respond) })
	if len(all) == 0 {
		return handler
	}
	const signature = "(h http.Handler, all ...func(http.Handler) http.Handler) http.Handler"
	listed := fmt.Sprintf("(%s, %s)", handler, strings.Join(all, ", "))
	return v.draw(
		shape{"nested calls", func() string { return strings.Join(all, "(") + "(" + handler + strings.Repeat(")", len(all)) }},
		shape{"first is outermost", func() string {
			v.need("func chain" + signature + " {\nfor i := len(all) - 1; i >= 0; i-- {\nh = all[i](h)\n}\nreturn h\n}")
			return "chain" + listed
		}},
		shape{"by an iterator", func() string {
			v.need("func stacked" + signature + " {\nfor _, wrap := range slices.Backward(all) {\nh = wrap(h)\n}\nreturn h\n}")
			return "stacked" + listed
		}},
		shape{"first is innermost", func() string {
			v.need("func layered" + signature + " {\nfor _, wrap := range all {\nh = wrap(h)\n}\nreturn h\n}")
			return "layered" + listed
		}},
	)
}

// route notes a new route below a place, and returns its method and its path as that place spells it.
func (v *server) route(at place) (method, path string) {
	method = pick(v.service, []string{"GET", "POST", "PUT", "DELETE"})
	return method, v.path(at, method)
}

func (v *server) path(at place, method string) string {
	name := v.fresh("/r")
	endings := [][2]string{{"", ""}, {"", ""}, {"/{id}", "/{id}"}, {"/{id}/parts/{part}", "/{id}/parts/{part}"}, {"/{rest...}", "/{rest}"}, {"/{$}", "/"}}
	ending := pick(v.service, endings)
	v.routes = append(v.routes, method+" "+at.hidden+at.spelt+name+ending[1])
	return at.spelt + name + ending[0]
}

func (v *server) pattern(at place) string {
	method, path := v.route(at)
	return method + " " + path
}

func (v *server) endpoint() string { return v.wrapped(v.handler(v.respond), 1) }

// registration returns statements that add routes to a ServeMux.
func (v *server) registration(at place) string {
	mux := at.variable
	shapes := []shape{
		{"one route", func() string { return fmt.Sprintf("%s.Handle(%q, %s)", mux, v.pattern(at), v.endpoint()) }},
		{"any method", func() string { return fmt.Sprintf("%s.Handle(%q, %s)", mux, v.path(at, "*"), v.endpoint()) }},
		{"HandleFunc", func() string { return fmt.Sprintf("%s.HandleFunc(%q, %s.ServeHTTP)", mux, v.pattern(at), v.endpoint()) }},
		{"table", func() string {
			rows := v.several(2, 3, func() string {
				method, path := v.route(at)
				return fmt.Sprintf("{%q, %q, %s},", method, path, v.endpoint())
			})
			table := "[]struct {\nmethod, path string\nhandler http.Handler\n}{\n" + lines(rows) + "\n}"
			if v.oneIn(2) {
				name := v.fresh("table")
				v.declare("var %s = %s", name, table)
				table = name
			}
			pattern := pick(v.service, []string{`row.method+" "+row.path`, `fmt.Sprintf("%s %s", row.method, row.path)`})
			return fmt.Sprintf("for _, row := range %s {\n%s.Handle(%s, %s)\n}", table, mux, pattern, v.wrapped("row.handler", 1))
		}},
		{"table with a flag", func() string {
			rows := v.several(2, 3, func() string { return fmt.Sprintf("{%q, %t, %s},", v.pattern(at), v.oneIn(2), v.failing()) })
			return fmt.Sprintf(`for _, row := range []struct {
				pattern string
				guarded bool
				handle handlerFunc
			}{
				%s
			} {
				h := row.handle
				if row.guarded {
					h = %s(h)
				}
				%s.Handle(row.pattern, %s)
			}`, lines(rows), v.errorMiddleware(), mux, v.adapt("h", v.respond))
		}},
		{"map of routes", func() string {
			rows := v.several(2, 3, func() string { return fmt.Sprintf("%q: %s,", v.pattern(at), v.failing()) })
			return fmt.Sprintf("for pattern, h := range map[string]handlerFunc{\n%s\n} {\n%s.Handle(pattern, %s)\n}", lines(rows), mux, v.adapt("h", v.respond))
		}},
		{"function that is given a prefix", func() string {
			prefix := at.spelt + v.fresh("/p")
			method, path := v.route(place{hidden: at.hidden + prefix})
			add := v.function("add", "(mux *http.ServeMux, prefix string)", fmt.Sprintf("mux.Handle(%q+prefix+%q, %s)", method+" ", path, v.endpoint()))
			return fmt.Sprintf("%s(%s, %q)", add, mux, prefix)
		}},
	}
	if at.depth < deepestGroup {
		own := shape{"own router", func() string { return v.ownRouter(at) }}
		shapes = append(shapes, own, own,
			shape{"nested mux", func() string {
				prefix := at.spelt + v.fresh("/n")
				inner := v.nested(place{hidden: at.hidden, spelt: prefix, depth: at.depth + 1})
				return fmt.Sprintf("%s.Handle(%q, %s)", mux, prefix+"/", v.wrapped(inner, 2))
			}},
			shape{"nested mux behind StripPrefix", func() string {
				prefix := at.spelt + v.fresh("/n")
				inner := v.nested(place{hidden: at.hidden + prefix, depth: at.depth + 1})
				stripped := fmt.Sprintf("http.StripPrefix(%q, %s)", prefix, v.wrapped(inner, 1))
				return fmt.Sprintf("%s.Handle(%q, %s)", mux, prefix+"/", v.wrapped(stripped, 1))
			}},
		)
	}
	return v.draw(shapes...)
}

// nested returns an expression for a new ServeMux.
func (v *server) nested(at place) string {
	at.variable = "mux"
	body := lines(v.several(1, 2, func() string { return v.registration(at) }))
	return v.function("routes", "() *http.ServeMux", "mux := http.NewServeMux()\n"+body+"\nreturn mux") + "()"
}

// eagerRouter wraps a handler when it is added, so Use covers only the later routes and groups.
const eagerRouter = `type eager struct {
	mux *http.ServeMux
	adapt func(handlerFunc) http.Handler
	prefix string
	middleware []func(handlerFunc) handlerFunc
}

func (g *eager) Use(all ...func(handlerFunc) handlerFunc) { g.middleware = append(g.middleware, all...) }

func (g *eager) Group(prefix string, all ...func(handlerFunc) handlerFunc) *eager {
	group := *g
	group.prefix += prefix
	group.middleware = append(slices.Clone(g.middleware), all...)
	return &group
}

func (g *eager) Route(prefix string, build func(*eager)) { build(g.Group(prefix)) }

func (g *eager) Handle(method, path string, h handlerFunc) {
	for i := len(g.middleware) - 1; i >= 0; i-- {
		h = g.middleware[i](h)
	}
	g.mux.Handle(method+" "+g.prefix+path, g.adapt(h))
}`

// lazyRouter keeps its routes until Install, so Use covers the earlier ones too.
const lazyRouter = `type lazy struct {
	prefix string
	middleware []func(handlerFunc) handlerFunc
	routes []lazyRoute
	groups []*lazy
}

type lazyRoute struct {
	method, path string
	handle handlerFunc
}

func (g *lazy) Use(all ...func(handlerFunc) handlerFunc) { g.middleware = append(g.middleware, all...) }

func (g *lazy) Group(prefix string, all ...func(handlerFunc) handlerFunc) *lazy {
	group := &lazy{prefix: g.prefix + prefix, middleware: all}
	g.groups = append(g.groups, group)
	return group
}

func (g *lazy) Route(prefix string, build func(*lazy)) { build(g.Group(prefix)) }

func (g *lazy) Handle(method, path string, h handlerFunc) { g.routes = append(g.routes, lazyRoute{method, path, h}) }

func (g *lazy) Install(mux *http.ServeMux, adapt func(handlerFunc) http.Handler, outer ...func(handlerFunc) handlerFunc) {
	all := slices.Concat(outer, g.middleware)
	for _, route := range g.routes {
		h := route.handle
		for i := range all {
			h = all[len(all)-1-i](h)
		}
		mux.Handle(route.method+" "+g.prefix+route.path, adapt(h))
	}
	for _, group := range g.groups {
		group.Install(mux, adapt, all...)
	}
}`

// ownRouter returns statements that add routes to a ServeMux through a router of the service's own.
func (v *server) ownRouter(at place) string {
	v.need(handlerType)
	root := place{variable: v.fresh("router"), hidden: at.hidden + at.spelt, depth: at.depth}
	adapt := v.function("adapt", "(h handlerFunc) http.Handler", "return "+v.adapt("h", v.respond))
	return v.draw(
		shape{"wraps at once", func() string {
			v.need(eagerRouter)
			return fmt.Sprintf("%s := &eager{mux: %s, adapt: %s, prefix: %q}\n%s", root.variable, at.variable, adapt, at.spelt, v.group(root, "eager"))
		}},
		shape{"wraps at the end", func() string {
			v.need(lazyRouter)
			return fmt.Sprintf("%[1]s := &lazy{prefix: %[2]q}\n%[3]s\n%[1]s.Install(%[4]s, %[5]s)", root.variable, at.spelt, v.group(root, "lazy"), at.variable, adapt)
		}},
	)
}

// group returns statements that add routes, middleware and groups to a group of the given type, in any order.
func (v *server) group(at place, typ string) string {
	route := shape{"route", func() string {
		method, path := v.route(at)
		return fmt.Sprintf("%s.Handle(%q, %q, %s)", at.variable, method, path, v.failing())
	}}
	use := shape{"Use", func() string {
		return fmt.Sprintf("%s.Use(%s)", at.variable, strings.Join(v.several(1, 2, v.errorMiddleware), ", "))
	}}
	inner := func() (group place, prefix string) {
		prefix = v.fresh("/g")
		return place{variable: v.fresh("group"), hidden: at.hidden + prefix, depth: at.depth + 1}, prefix
	}
	shapes := []shape{route, use, use}
	if at.depth < deepestGroup {
		shapes = append(shapes,
			shape{"Group", func() string {
				group, prefix := inner()
				made := fmt.Sprintf("%s := %s.Group(%q, %s)", group.variable, at.variable, prefix, strings.Join(v.several(0, 1, v.errorMiddleware), ""))
				// The parent may get more middleware between the group and its routes.
				return lines([]string{made, lines(v.several(0, 1, use.write)), v.group(group, typ)})
			}},
			shape{"Route", func() string {
				group, prefix := inner()
				return fmt.Sprintf("%s.Route(%q, func(%s *%s) {\n%s\n})", at.variable, prefix, group.variable, typ, v.group(group, typ))
			}},
		)
	}
	statements := append(v.several(1, 3, func() string { return v.draw(shapes...) }), v.draw(route))
	v.random.Shuffle(len(statements), func(i, j int) { statements[i], statements[j] = statements[j], statements[i] })
	return lines(statements)
}
