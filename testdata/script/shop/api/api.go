// Package api serves the shop.
package api

import (
	"net/http"

	"example.com/shop/apierr"
	"example.com/shop/store"
)

func Routes(mux *http.ServeMux) {
	mux.HandleFunc("GET /users", listUsers)
	mux.HandleFunc("GET /orders", listOrders)
}

func listUsers(w http.ResponseWriter, _ *http.Request) {
	data, err := store.Read("users")
	if err != nil {
		apierr.Respond(w, err)
		return
	}
	_, _ = w.Write(data)
}

func listOrders(w http.ResponseWriter, _ *http.Request) {
	data, err := store.Read("orders")
	if err != nil {
		http.Error(w, "cannot list the orders: "+err.Error(), http.StatusInternalServerError)
		return
	}
	_, _ = w.Write(data)
}
