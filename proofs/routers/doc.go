// Package routers holds servers that show each router's rules for paths and for the order of middleware.
//
// Each exported function gives one server. A comment that begins with "serves:" names the routes that its line adds, as
// errlint is to write them. A gate is middleware that can be made to refuse, with the status that ends its name. Nothing
// here says which gates cover a route, or in which order: requests show that.
package routers
