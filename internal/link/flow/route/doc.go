// Package route finds the servers of a program, their routes, and the chain of stages before each handler.
//
// It runs each command from its main function, as far as that can be done without the outside world (run.go). Constants,
// structs, lists and function values are kept as they are, a loop over a known list runs once for each element, and both
// sides of any other branch run. A call of a router's library builds a tree of nodes (node.go), by the rows in package
// framework:
//
//	api := r.Group("/api", signedIn) // a node with a path and middleware
//	api.GET("/orders/:id", h.Show)   // a node below it, with a handler
//
// The tree is then read from its root (tree.go), by each router's own rules for paths and for the order of middleware.
//
// A function that was given to a router may only stand before the real handler, as the result of logged(mux) does.
// next.go finds that out by running it once, to see which handler it calls. Such a run is a probe. It also shows the
// middleware that a stage applies by itself (applied.go), and the project's own routing (dispatch.go, ownrouter.go).
//
// A chain never silently lacks a stage: middleware whose value is lost is a stage with no function.
//
// It ends because recursion and lists are bounded, each function has a share of work between two calls of routers, and
// each command has a budget. Functions that cannot lead to a router (reach.go) get little of that.
package route
