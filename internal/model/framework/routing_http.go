package framework

import "slices"

const (
	upperMethods = "GET POST PUT PATCH DELETE HEAD OPTIONS CONNECT TRACE"
	titleMethods = "Get Post Put Patch Delete Head Options Connect Trace"

	alicePath   = "github.com/justinas/alice"
	negroniPath = "github.com/urfave/negroni"
	chiPath     = "github.com/go-chi/chi"
	gorillaPath = "github.com/gorilla/mux"
	zeroREST    = zeroPath + "/rest"
	hertzServer = hertzPath + "/pkg/app/server"
)

func httpRouters() []*Router {
	return []*Router{
		serveMux(), chiRouter(chiPath), chiRouter(chiPath + "/v5"), gorillaRouter(), httpRouter(), ginRouter(), hertzRouter(),
		echoRouter(&echo3, echo3Path), echoRouter(&echo4, echo4Path), echoRouter(&echo5, echo5Path),
		fiberRouter(&fiber2, fiber2Path), fiberRouter(&fiber3, fiber3Path),
		goZeroRouter(), goFrameRouter(), beegoRouter(&beego1, beego1Path), beegoRouter(&beego2, beego2Path), irisRouterModel(), restfulRouter(), humaRouter(), goKitRouter(),
		negroniRouter(), ogenRouter(), goSwaggerRouter(), gqlgenRouter(), gophersRouter(),
	}
}

func serveMux() *Router {
	return &Router{Framework: HTTP, General: []int{404, 405}, Rows: []RouterRow{
		{Owners: "net/http", Names: "NewServeMux", Does: NewRouter},
		{Owners: "net/http net/http.ServeMux", Names: "Handle HandleFunc", Does: Add, Args: parts(MethodAndPath, Handler)},
		{Owners: "net/http", Names: "ListenAndServe Serve ServeTLS", Does: Serve, Args: parts(Unused, Handler, Unused)},
		{Owners: "net/http", Names: "ListenAndServeTLS", Does: Serve, Args: parts(Unused, Unused, Unused, Handler)},
		{Owners: "net/http", Names: "StripPrefix", Does: Strip, Args: parts(Path, Handler)},
		{Owners: "net/http", Names: "DefaultServeMux", Does: Configure},

		{Owners: alicePath + " " + alicePath + ".Chain", Names: "New Append Extend", Does: Join},
		{Owners: alicePath + ".Chain", Names: "Then ThenFunc", Does: Wrap, Args: parts(Handler)},
	}}
}

func chiRouter(path string) *Router {
	mux := typesIn(path, "Mux Router")
	return &Router{Framework: HTTP, GroupsAreRouters: true, HasForks: true, General: []int{404, 405}, Rows: []RouterRow{
		{Owners: path, Names: "NewRouter NewMux", Does: NewRouter},
		{Owners: mux, Names: "Use", Does: Configure, Args: parts(Middleware)},
		{Owners: mux, Names: "With", Does: Add, Args: parts(Middleware)},
		{Owners: mux, Names: "Group", Does: Add, Args: parts(Builder)},
		{Owners: mux, Names: "Route", Does: Add, Args: parts(Path, Builder)},
		{Owners: mux, Names: "Mount", Does: Mount, Args: parts(Path, Handler)},
		{Owners: mux, Names: titleMethods, Does: Add, Args: parts(Path, Handler), Method: MethodInName},
		{Owners: mux, Names: "Handle HandleFunc", Does: Add, Args: parts(MethodAndPath, Handler)},
		{Owners: mux, Names: "Method MethodFunc", Does: Add, Args: parts(Methods, Path, Handler)},
		{Owners: path, Names: "Chain", Does: Join},
		{Owners: path + ".Middlewares", Names: "Handler HandlerFunc", Does: Wrap, Args: parts(Handler)},
	}}
}

func gorillaRouter() *Router {
	router, route := gorillaPath+".Router", gorillaPath+".Route"
	const matchers = "Host Headers HeadersRegexp Queries Schemes MatcherFunc"
	return &Router{Framework: HTTP, GroupsAreRouters: true, HasForks: true, General: []int{404, 405}, Rows: []RouterRow{
		{Owners: gorillaPath, Names: "NewRouter", Does: NewRouter},
		{Owners: router, Names: "Use", Does: Configure, Args: parts(Middleware), CoversEarlier: true},
		{Owners: router, Names: "StrictSlash SkipClean UseEncodedPath", Does: Configure},
		{Owners: router, Names: "Handle HandleFunc", Does: Add, Args: parts(Path, Handler)},
		{Owners: router, Names: "Path PathPrefix", Does: Add, Args: parts(Path)},
		{Owners: router, Names: "Methods", Does: Add, Args: parts(Methods)},
		{Owners: router, Names: "NewRoute " + matchers, Does: Add},
		{Owners: route, Names: "Path PathPrefix", Does: Configure, Args: parts(Path)},
		{Owners: route, Names: "Methods", Does: Configure, Args: parts(Methods)},
		{Owners: route, Names: "Handler HandlerFunc", Does: Configure, Args: parts(Handler)},
		{Owners: route, Names: matchers, Does: Configure},
		{Owners: route, Names: "Subrouter", Does: Add},
		{Owners: router, Names: "Name", Does: Add, Args: parts(Name)},
		{Owners: route, Names: "Name", Does: Configure, Args: parts(Name)},
		{Owners: router, Names: "Get GetRoute", Does: LookUp, Args: parts(Name)},
	}}
}

func httpRouter() *Router {
	const path = "github.com/julienschmidt/httprouter"
	return &Router{Framework: HTTP, Colons: true, HasForks: true, General: []int{404, 405}, Rows: []RouterRow{
		{Owners: path, Names: "New", Does: NewRouter},
		{Owners: path + ".Router", Names: upperMethods, Does: Add, Args: parts(Path, Handler), Method: MethodInName},
		{Owners: path + ".Router", Names: "Handle Handler HandlerFunc", Does: Add, Args: parts(Methods, Path, Handler)},
	}}
}

// groupRows are those of Gin, which Hertz has taken over.
func groupRows(path string) []RouterRow {
	group := typesIn(path, "Engine RouterGroup IRouter IRoutes")
	return []RouterRow{
		{Owners: group, Names: "Use", Does: Configure, Args: parts(Middleware)},
		{Owners: group, Names: "Group", Does: Add, Args: parts(Path, Middleware)},
		{Owners: group, Names: upperMethods, Does: Add, Args: parts(Path, Chained), Method: MethodInName},
		{Owners: group, Names: "Any", Does: Add, Args: parts(Path, Chained)},
		{Owners: group, Names: "Handle Match", Does: Add, Args: parts(Methods, Path, Chained)},
	}
}

func ginRouter() *Router {
	wrongMethod := &Switched{Field: "HandleMethodNotAllowed", Router: &Router{Framework: &gin, General: []int{405}}}
	return &Router{Framework: &gin, Colons: true, GoesOn: &ginChain, RoutesGiveRouter: true, General: []int{404}, Switched: wrongMethod, Rows: append(groupRows(ginPath),
		RouterRow{Owners: ginPath, Names: "New", Does: NewRouter},
		RouterRow{Owners: ginPath, Names: "Default", Does: NewRouter, With: ginPath + ".Recovery"},
		RouterRow{Owners: ginPath + ".Engine", Names: "Handler", Does: Same},
		RouterRow{Owners: ginPath, Names: "WrapH WrapF", Does: Same},
	)}
}

const hertzRoute = hertzPath + "/pkg/route"

func hertzRouter() *Router {
	return &Router{Framework: &hertz, Colons: true, GoesOn: &hertzChain, RoutesGiveRouter: true, General: []int{404}, Rows: append(groupRows(hertzRoute),
		RouterRow{Owners: hertzServer, Names: "New", Does: NewRouter, Args: parts(Options)},
		RouterRow{Owners: hertzServer, Names: "Default", Does: NewRouter, Args: parts(Options), With: hertzRecovery + ".Recovery"},
		RouterRow{Owners: hertzServer, Names: "WithBasePath", Does: Option, Args: parts(Path)},
		RouterRow{Owners: hertzRoute, Names: "NewEngine", Does: NewRouter},
	)}
}

func echoRouter(model *Framework, path string) *Router {
	both := typesIn(path, "Echo Group")
	return &Router{Framework: model, Colons: true, AddsNoSlash: true, General: []int{404, 405}, Rows: []RouterRow{
		{Owners: path, Names: "New NewWithConfig", Does: NewRouter, Args: parts(Options)},
		{Owners: path + ".Echo", Names: "Use", Does: Configure, Args: parts(Middleware), CoversEarlier: true},
		{Owners: path + ".Echo", Names: "Pre", Does: Configure, Args: parts(Middleware), CoversEarlier: true, Rank: -1},
		{Owners: path + ".Group", Names: "Use", Does: Configure, Args: parts(Middleware)},
		{Owners: both, Names: "Group", Does: Add, Args: parts(Path, Middleware)},
		{Owners: both, Names: upperMethods, Does: Add, Args: parts(Path, Handler, Middleware), Method: MethodInName},
		{Owners: both, Names: "Any", Does: Add, Args: parts(Path, Handler, Middleware)},
		{Owners: both, Names: "Add Match", Does: Add, Args: parts(Methods, Path, Handler, Middleware)},
		{Owners: path, Names: "WrapHandler WrapMiddleware", Does: Same},
	}}
}

func fiberRouter(model *Framework, path string) *Router {
	router := typesIn(path, "App Group Router")
	isV2, general := model == &fiber2, []int{404, 405}
	return &Router{Framework: model, Colons: true, ByPrefix: true, HasLoosePrefixes: isV2, RoutesGiveRouter: true, General: general, Rows: []RouterRow{
		{Owners: path, Names: "New", Does: NewRouter, Args: parts(Options)},
		{Owners: router, Names: "Use", Does: Mount, Args: parts(Mixed)},
		{Owners: router, Names: "Group", Does: Add, Args: parts(Path, Middleware)},
		{Owners: router, Names: "Route", Does: Add, Args: parts(Path, Builder, Unused)},
		{Owners: router, Names: "Mount", Does: Mount, Args: parts(Path, Handler)},
		{Owners: router, Names: titleMethods, Does: Add, Args: parts(Path, Chained), Method: MethodInName},
		{Owners: router, Names: "All", Does: Add, Args: parts(Path, Chained)},
		{Owners: router, Names: "Add", Does: Add, Args: parts(Methods, Path, Chained)},
		{Owners: router, Names: "Name", Does: Same},
		{Owners: path + "/middleware/adaptor", Names: "HTTPHandler HTTPHandlerFunc HTTPMiddleware FiberApp", Does: Same},
	}}
}

func goZeroRouter() *Router {
	server := zeroREST + ".Server"
	// It recovers, and limits the size and the time of every request.
	return &Router{Framework: &goZero, Colons: true, General: []int{404, 405, 413, 503}, Rows: []RouterRow{
		{Owners: zeroREST, Names: "MustNewServer NewServer", Does: NewRouter, With: zeroREST + "/handler.RecoverHandler"},
		{Owners: server, Names: "Use", Does: Configure, Args: parts(Middleware), CoversEarlier: true},
		{Owners: server, Names: "AddRoute AddRoutes", Does: Add, Args: parts(Options)},
		{Owners: zeroREST, Names: "WithMiddleware WithMiddlewares", Does: Option, Args: parts(Middleware, Options)},
		{Owners: zeroREST, Names: "WithPrefix", Does: Option, Args: parts(Path)},
		{Owners: zeroREST, Names: "WithJwt WithJwtTransition", Does: Option, With: zeroREST + "/handler.Authorize"},
		{Owners: zeroREST, Names: "ToMiddleware", Does: Same},
		{Owners: zeroHTTPX, Names: "SetErrorHandler SetErrorHandlerCtx", Does: Configure, Args: parts(ErrorHandler)},
	}}
}

func goFrameRouter() *Router {
	server, group := typesIn(gfHTTP, "Server Domain"), gfHTTP+".RouterGroup"
	return &Router{Framework: &goFrame, Colons: true, General: []int{404, 500}, Rows: []RouterRow{
		// All calls give the same server, unless they name one.
		{Owners: gfPath + "/frame/g", Names: "Server", Does: Configure},
		{Owners: gfHTTP, Names: "GetServer", Does: Configure},
		{Owners: server, Names: "Use BindMiddlewareDefault", Does: Configure, Args: parts(Middleware), CoversEarlier: true},
		{Owners: server, Names: "BindMiddleware", Does: Configure, Args: parts(Covered, Middleware), CoversEarlier: true, Rank: -1},
		{Owners: group, Names: "Middleware", Does: Configure, Args: parts(Middleware)},
		{Owners: server + " " + group, Names: "Group", Does: Add, Args: parts(Path, Builder)},
		{Owners: gfHTTP + ".Server", Names: "Domain", Does: Same},
		{Owners: group, Names: "Map ALLMap", Does: Add, Args: parts(Patterns), Naming: ByAction},
		{Owners: group, Names: "Clone", Does: Add},
		{Owners: group, Names: upperMethods, Does: Add, Args: parts(Path, Service, Unused), Method: MethodInName, Naming: ByAction},
		{Owners: group, Names: "ALL", Does: Add, Args: parts(Path, Service, Unused), Naming: ByAction},
		{Owners: group, Names: "Bind", Does: Add, Args: parts(Service), Naming: ByAction},
		{Owners: server, Names: "BindHandler BindObject", Does: Add, Args: parts(MethodColonPath, Service, Unused), Naming: ByAction},
		{Owners: server + " " + group, Names: "BindObjectRest REST", Does: Add, Args: parts(Path, Service)},
	}}
}

func beegoRouter(model *Framework, web string) *Router {
	both, namespace := web+" "+web+".HttpServer", web+".Namespace"
	const namespaceMethods = "NSGet NSPost NSPut NSPatch NSDelete NSHead NSOptions"
	return &Router{Framework: model, Colons: true, RanksAcrossGroups: true, Prepares: "Prepare", General: []int{404, 405, 500}, Rows: []RouterRow{
		{Owners: both + " " + namespace, Names: "Router", Does: Add, Args: parts(Path, Service, Mapping)},
		{Owners: both + " " + namespace, Names: "RESTRouter", Does: Add, Args: parts(Path, Service)},
		{Owners: both + " " + namespace, Names: "AutoRouter", Does: Add, Args: parts(Service), Naming: ByControllerAndAction},
		{Owners: both + " " + namespace, Names: "AutoPrefix", Does: Add, Args: parts(Path, Service), Naming: ByControllerAndAction},
		{Owners: both + " " + namespace, Names: titleMethods, Does: Add, Args: parts(Path, Handler), Method: MethodInName},
		{Owners: both + " " + namespace, Names: "Any Handler", Does: Add, Args: parts(Path, Handler, Unused)},
		{Owners: both, Names: "CtrlGet CtrlPost CtrlPut CtrlPatch CtrlDelete CtrlHead CtrlOptions", Does: Add, Args: parts(Path, Handler), Method: MethodInName},
		{Owners: both, Names: "InsertFilter", Does: Configure, Args: parts(Covered, Position, Middleware, Unused), CoversEarlier: true, Rank: 1},
		{Owners: web, Names: "RunWithMiddleWares", Does: Configure, Args: parts(Unused, Middleware), CoversEarlier: true, Rank: -1},
		{Owners: both, Names: "InsertFilterChain", Does: Configure, Args: parts(Covered, Middleware, Unused), CoversEarlier: true},
		{Owners: web + " " + namespace, Names: "AddNamespace Namespace", Does: Add, Args: parts(Options)},
		{Owners: namespace, Names: "Filter", Does: Configure, Args: parts(Unused, Middleware), CoversEarlier: true, Rank: 2},
		{Owners: web, Names: "NewNamespace NSNamespace", Does: NewRouter, Args: parts(Path, Options)},
		{Owners: web, Names: "NSRouter", Does: NewRouter, Args: parts(Path, Service, Mapping)},
		{Owners: web, Names: "NSAutoRouter", Does: NewRouter, Args: parts(Service), Naming: ByControllerAndAction},
		{Owners: web, Names: namespaceMethods, Does: NewRouter, Args: parts(Path, Handler), Method: MethodInName},
		{Owners: web, Names: "NSAny NSHandler", Does: NewRouter, Args: parts(Path, Handler)},
		{Owners: web, Names: "NSBefore", Does: Option, Args: parts(Middleware), Rank: 2},
	}}
}

func irisRouterModel() *Router {
	const mvc, application = irisPath + "/mvc", irisPath + "/mvc.Application"
	party := typesIn(irisRouter, "APIBuilder Party APIContainer")
	return &Router{Framework: &iris, Colons: true, DropsLastSlash: true, Prepares: "BeginRequest", General: []int{404}, Rows: []RouterRow{
		{Owners: irisPath, Names: "New", Does: NewRouter},
		{Owners: irisPath, Names: "Default", Does: NewRouter, With: irisPath + "/middleware/recover.New"},
		{Owners: party, Names: "Use UseOnce", Does: Configure, Args: parts(Middleware)},
		{Owners: party, Names: "UseGlobal", Does: Configure, Args: parts(Middleware), CoversEarlier: true, Rank: -1},
		{Owners: party, Names: "UseRouter", Does: Configure, Args: parts(Middleware), CoversEarlier: true, Rank: -2},
		{Owners: party + " " + application, Names: "Party", Does: Add, Args: parts(Path, Middleware)},
		{Owners: party, Names: "PartyFunc", Does: Add, Args: parts(Path, Builder)},
		{Owners: party, Names: "ConfigureContainer", Does: Configure, Args: parts(Builder)},
		{Owners: party, Names: titleMethods, Does: Add, Args: parts(Path, Chained), Method: MethodInName},
		{Owners: party, Names: "Any", Does: Add, Args: parts(Path, Chained)},
		{Owners: party, Names: "Handle", Does: Add, Args: parts(Methods, Path, Chained)},
		{Owners: party, Names: "HandleMany", Does: Add, Args: parts(Methods, Paths, Chained)},
		{Owners: irisPath, Names: "FromStd", Does: Same},

		{Owners: mvc, Names: "New", Does: Add, Args: parts(On)},
		{Owners: mvc, Names: "Configure", Does: Add, Args: parts(On, Builder)},
		{Owners: application, Names: "Configure", Does: Configure, Args: parts(Builder)},
		{Owners: application, Names: "Register", Does: Configure},
		{Owners: application, Names: "Handle", Does: Configure, Args: parts(Service, Unused), Naming: ByWords},
		{Owners: application + " " + irisRouter + ".APIContainer", Names: "HandleError OnError", Does: Configure, Args: parts(ErrorHandler)},
	}}
}

func restfulRouter() *Router {
	container, service, builder := restfulPath+" "+restfulPath+".Container", restfulPath+".WebService", restfulPath+".RouteBuilder"
	return &Router{Framework: &restful, General: []int{404, 405, 406, 415}, Rows: []RouterRow{
		{Owners: restfulPath, Names: "NewContainer", Does: NewRouter},
		{Owners: container, Names: "Add", Does: Add, Args: parts(Options)},
		{Owners: container + " " + service + " " + builder, Names: "Filter", Does: Configure, Args: parts(Middleware), CoversEarlier: true},
		{Owners: service + " " + builder, Names: "Path", Does: Configure, Args: parts(Path)},
		{Owners: service, Names: upperMethods, Does: Add, Args: parts(Path), Method: MethodInName},
		{Owners: service, Names: "Method", Does: Add, Args: parts(Methods)},
		{Owners: builder, Names: "To", Does: Configure, Args: parts(Handler)},
		{
			Owners: service + " " + builder, Does: Configure,
			Names: "Route Consumes Produces Doc Notes Param Reads Writes Returns DefaultReturns Metadata Operation Do Deprecate ApiVersion AddExtension",
		},
	}}
}

func humaRouter() *Router {
	adapters := ""
	for _, name := range []string{"humago", "humachi", "humagin", "humaecho", "humafiber", "humamux"} {
		adapters += " " + humaPath + "/adapters/" + name
	}
	// It checks each request against the operation's schema.
	return &Router{Framework: &huma, General: []int{400, 422}, Rows: []RouterRow{
		{Owners: adapters, Names: "New", Does: Add, Args: parts(On, Unused)},
		{Owners: adapters, Names: "NewWithPrefix", Does: Add, Args: parts(On, Path, Unused)},
		{Owners: adapters, Names: "NewWithGroup", Does: Add, Args: parts(Unused, On, Unused)},
		{Owners: humaPath, Names: "NewGroup", Does: Add, Args: parts(On, Paths)},
		{Owners: typesIn(humaPath, "API Group"), Names: "UseMiddleware", Does: Configure, Args: parts(Middleware), CoversLater: true},
		{Owners: humaPath, Names: "Register", Does: Add, Args: parts(On, Described, Handler)},
		{Owners: humaPath + "/sse", Names: "Register", Does: Add, Args: parts(On, Described, Unused, Handler)},
		{Owners: humaPath, Names: titleMethods, Does: Add, Args: parts(On, Path, Handler, Unused), Method: MethodInName},
	}}
}

func goKitRouter() *Router {
	return &Router{Framework: &goKit, Rows: []RouterRow{
		{Owners: kitHTTP, Names: "NewServer", Does: NewRouter, Args: parts(Handler, Middleware, Unused, Options)},
		{Owners: kitHTTP, Names: "ServerErrorEncoder", Does: Option, Args: parts(ErrorHandler)},
		{Owners: kitPath + "/endpoint", Names: "Chain", Does: Join},
	}}
}

func negroniRouter() *Router {
	packages, types := "", ""
	for _, path := range []string{negroniPath, negroniPath + "/v2", negroniPath + "/v3"} {
		packages, types = packages+" "+path, types+" "+path+".Negroni"
	}
	return &Router{Framework: HTTP, HasNoPaths: true, Rows: []RouterRow{
		{Owners: packages, Names: "New", Does: NewRouter, Args: parts(Middleware)},
		{Owners: packages, Names: "Classic", Does: NewRouter, With: negroniPath + ".NewRecovery"},
		{Owners: types, Names: "Use UseFunc", Does: Configure, Args: parts(Middleware)},
		{Owners: types, Names: "UseHandler UseHandlerFunc", Does: Add, Args: parts(Handler)},
	}}
}

// Shaped stands for the router of any library that has no model. Its calls are known by their arguments.
var Shaped = &Router{Framework: HTTP, Colons: true, GroupsAreRouters: true, General: []int{404}}

// MakesGroup reports whether a method of such a router gives a part of it, by its name.
func MakesGroup(method string) bool {
	return slices.Contains([]string{"Group", "NewGroup", "Mount", "Route", "With", "Subrouter", "SubRouter", "Prefix", "PathPrefix"}, method)
}
