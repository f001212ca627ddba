package routers

import (
	"net/http"

	"github.com/gorilla/mux"
)

// Gorilla builds each route in steps, and its middleware covers earlier routes too.
func Gorilla() http.Handler {
	serve := http.HandlerFunc(httpServe)
	r := mux.NewRouter().StrictSlash(false)
	r.Use(httpGate461)
	r.HandleFunc("/orders", httpServe).Methods("GET", "POST")                                 // serves: GET /orders, POST /orders
	r.Handle("/orders/{id:[0-9]+}", httpGate462(serve)).Methods(http.MethodPut).Name("order") // serves: PUT /orders/{id}
	r.Methods("DELETE").Path("/orders/{id}").HandlerFunc(httpServe)                           // serves: DELETE /orders/{id}
	r.Path("/any").Handler(serve)                                                             // serves: * /any
	r.NewRoute().Host("example.com").Path("/hosted").Methods("GET").Handler(serve)            // serves: GET /hosted
	r.PathPrefix("/files/").Methods("GET").Handler(serve)                                     // serves: GET /files/

	shop := r.PathPrefix("/shops/{shop}").Subrouter()
	shop.HandleFunc("/stock", httpServe).Methods("GET") // serves: GET /shops/{shop}/stock
	shop.Use(httpGate463, httpGate464)
	writes := shop.Methods("POST").Subrouter()
	writes.Use(httpGate465)
	writes.HandleFunc("/sales", httpServe) // serves: POST /shops/{shop}/sales

	admin := mux.NewRouter()
	admin.Use(httpGate466)
	admin.HandleFunc("/users", httpServe).Methods("GET") // serves: GET /admin/users
	r.PathPrefix("/admin/").Handler(http.StripPrefix("/admin", admin))
	r.Path("/named").Methods("GET").Name("named")
	r.Get("named").Handler(serve) // serves: GET /named
	r.Use(httpGate467)
	return r
}
