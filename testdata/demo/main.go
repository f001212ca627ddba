// Command demo is a small service with one fault for each of errlint's analyzers.
package main

import (
	"fmt"
	"log"
	"net/http"
	"os"
	"strconv"

	"example.com/demo/apierr"
)

func getUser(w http.ResponseWriter, r *http.Request) {
	id, err := strconv.Atoi(r.PathValue("id"))
	if err != nil {
		apierr.Respond(w, apierr.WrapC(apierr.BadRequest, err))
		return
	}
	user, err := os.ReadFile(fmt.Sprintf("users/%d.json", id))
	if err != nil {
		apierr.Respond(w, err)
		return
	}
	w.Write(user)
}

func listOrders(w http.ResponseWriter, r *http.Request) {
	orders, err := os.ReadFile("orders.json")
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Write(orders)
}

func main() {
	http.HandleFunc("GET /users/{id}", getUser)
	http.HandleFunc("GET /orders", listOrders)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
