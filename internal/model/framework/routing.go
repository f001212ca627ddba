package framework

import (
	"slices"
	"strings"
)

// This file says how the code that sets a server up is described. The rows are in the files named routing_*.go.

// A Router holds the rules by which one library's routers, groups and routes fit together.
type Router struct {
	// Framework answers the errors that its handlers return or hand over.
	Framework *Framework
	// Colons is set where a parameter is written :name or *name, and not only {name}.
	Colons bool
	// ByPrefix is set where middleware belongs to no group, and covers the later routes whose path begins with its own.
	ByPrefix bool
	// GoesOn is set where the next handler runs by itself, unless middleware has stopped the chain.
	GoesOn bool
	// GroupsAreRouters is set where a group has the type of a whole router, so that the type does not say which it is.
	GroupsAreRouters bool
	// General holds the statuses that it can give for any request, as 404 for an unknown path.
	General []int
	Rows    []RouterRow
}

// A RouterRow gives functions of one package, or methods of some types, a meaning in setting a server up.
type RouterRow struct {
	Owners string // packages or types, separated by spaces
	Names  string // separated by spaces
	Does   Setup
	Args   []Part // without the receiver; the last part covers all further arguments
	// Method is the method of the route that it adds. With MethodInName, the function is named for it.
	Method string
	// CoversEarlier is set where its middleware also covers the routes and groups that were added before it.
	CoversEarlier bool
	// With names the library's own middleware that comes with the call.
	With string
}

// The values of a row's Method, beside those of HTTP.
const (
	MethodInName = "by name"
	AnyMethod    = "*"
	RPCMethod    = "RPC"
)

// Setup is what a function does in setting a server up. All but the last few work on a router: their receiver, their
// argument with the part On, or else the library's default one.
type Setup uint8

// The kinds of set-up.
const (
	// NewRouter makes a router that is part of no other so far.
	NewRouter Setup = iota
	// Add adds a group or a route, and returns it. It is a route once it has a handler.
	Add
	// Mount is Add for a handler that gets all that lies below a path. Another router of the library adds to that path.
	Mount
	// Configure changes the router itself, and returns it.
	Configure
	// Register adds a route for each method of a service.
	Register
	// Option returns its arguments for another row to apply.
	Option
	// Serve starts a server for its handler.
	Serve
	// Strip returns its handler, which does not see the given start of a path.
	Strip
	// Same returns its arguments, or else its receiver, as they are.
	Same
	// Pattern makes a path from the opcodes of a gRPC gateway.
	Pattern
)

// Part is what an argument means in setting a server up.
type Part uint8

// The parts. Wherever one function or method can be given, a list of them can.
const (
	Unused        Part = iota
	On                 // the router that the call works on
	Path               // is added to the router's
	MethodAndPath      // as in "GET /orders"
	Methods
	Handler
	Middleware
	Chained      // middleware, the last of which is the handler
	Mixed        // a path, middleware, or a router to mount, by what it is
	UnaryOnly    // middleware that streams do not pass
	StreamOnly   // middleware for streams alone
	ErrorHandler // a function that is given each error
	Builder      // a function that is given the new group
	Options      // results of Option, routers to take in, and structs whose fields the model names
	Described    // a struct with the fields Method and Path, and perhaps Handler
	Service      // a value whose methods are handlers
	Descriptor   // a gRPC service's
	Mapping      // says which method of a Service answers which of HTTP, as in "get:Show;post:Save"
)

// A Stock is a piece of middleware that comes with a library, and that can answer a request.
type Stock struct {
	Owner, Names string
	// Refuses holds the statuses with which it turns requests away. With Returns, it does so by the framework's error.
	Refuses []int
	Returns bool
	// IsGeneral is set for a limit on size or time, which says nothing about a route.
	IsGeneral bool
	// Recovers is set where it answers a panic: with 500 or, with Returns, by returning an error.
	Recovers bool
	// Hook is the field of its options, or "-" for an argument, by which the project gives the answer itself.
	Hook string
}

// TakesNoHook reports whether a function among the arguments of some middleware is the next handler. s may be nil.
func (s *Stock) TakesNoHook() bool { return s == nil || s.Hook != "-" }

// IsRPC reports whether a framework's failures have RPC codes in place of HTTP statuses.
func (f *Framework) IsRPC() bool { return f != &gateway && len(f.Errors) > 0 && f.Errors[0].RPC }

// IsMethodName reports whether a controller's method is named for one of HTTP, as Get is.
func IsMethodName(name string) bool { return slices.Contains(strings.Fields(titleMethods), name) }

// A Routing is the row of one function.
type Routing struct {
	*RouterRow
	Router *Router
}

// Part returns the part of argument i.
func (r *RouterRow) Part(i int) Part {
	if len(r.Args) == 0 {
		return Unused
	}
	return r.Args[min(i, len(r.Args)-1)]
}

var routings, stocks = indexRouters(), indexStocks()

func indexRouters() map[string]Routing {
	all := map[string]Routing{}
	for _, router := range Routers() {
		for i, row := range router.Rows {
			for owner := range strings.FieldsSeq(row.Owners) {
				for _, name := range members(owner, row.Names) {
					all[name] = Routing{&router.Rows[i], router}
				}
			}
		}
	}
	return all
}

func indexStocks() map[string]*Stock {
	all := map[string]*Stock{}
	for i, stock := range stockMiddleware {
		for _, name := range members(stock.Owner, stock.Names) {
			all[name] = &stockMiddleware[i]
		}
	}
	return all
}

// Routers lists the models of routers.
func Routers() []*Router {
	return append(httpRouters(), rpcRouters()...)
}

// RoutingOf returns what a function does in setting a server up. Its RouterRow is nil if it does nothing.
func RoutingOf(name string) Routing { return routings[name] }

// StockOf returns the model of a library's middleware, or nil for one that answers no request.
func StockOf(name string) *Stock { return stocks[name] }

// ServedField is the field that holds the handler of a server.
const ServedField = "net/http.Server.Handler"

// parts keeps the tables short.
func parts(all ...Part) []Part { return all }

// typesIn spells the owners of a row.
func typesIn(path, names string) string { return strings.Join(members(path, names), " ") }
