package framework

// This file holds the servers whose routes come from a schema: an OpenAPI document, or GraphQL's.

func ogenRouter() *Router {
	const middleware = ogenPath + "/middleware"
	return &Router{
		Framework: &ogen, General: []int{404, 405},
		Finder: &Finder{Name: "name", Path: "pathPattern", Handler: "handle%sRequest", Prefix: "baseServer cfg Prefix"},
		Rows: []RouterRow{
			{Owners: Generated, Names: "NewServer", Marker: "FindPath", Does: Adopt},
			{Owners: middleware, Names: "ChainMiddlewares", Does: Join},
			{Owners: middleware, Names: "HookMiddleware", Does: CallThrough, Args: parts(Middleware, Unused, Unused, Handler)},
		},
	}
}

func goSwaggerRouter() *Router {
	const middleware = swaggerRuntime + "/middleware"
	return &Router{Framework: &goSwagger, Table: "handlers", General: []int{404, 405, 406, 415, 422}, Rows: []RouterRow{
		{Owners: middleware, Names: "NewRoutableContext", Does: NewRouter, Args: parts(Unused, Table, Unused)},
		{
			Owners: middleware + ".Context", Names: "APIHandler APIHandlerSwaggerUI APIHandlerRapiDoc RoutesHandler",
			Does: Configure, Args: parts(Middleware, Unused), CoversEarlier: true,
		},
	}}
}

func gqlgenRouter() *Router {
	const handler = gqlgenPath + "/handler"
	return &Router{Framework: &gqlgen, HasNoPaths: true, Intercepts: []Interceptor{{"InterceptField", Middleware}}, Rows: []RouterRow{
		{Owners: handler, Names: "New NewDefaultServer", Does: NewRouter, Args: parts(Resolvers)},
		{Owners: gqlgenServer, Names: "SetErrorPresenter", Does: Configure, Args: parts(ErrorHandler)},
		{Owners: gqlgenServer, Names: "AroundFields", Does: Configure, Args: parts(Middleware), CoversEarlier: true},
		{Owners: gqlgenServer, Names: "Use", Does: Configure, Args: parts(Extension), CoversEarlier: true},
		{Owners: gqlgenServer, Names: "SetRecoverFunc", Does: Configure, With: gqlgenServer + ".SetRecoverFunc", CoversEarlier: true},
	}}
}

func gophersRouter() *Router {
	return &Router{Framework: &graphGophers, HasNoPaths: true, Rows: []RouterRow{
		{Owners: gophersPath, Names: "ParseSchema MustParseSchema", Does: NewRouter, Args: parts(Unused, Resolvers, Unused)},
	}}
}
