package main

import (
	"net/http"

	"example.com/shelves/api"
)

func main() {
	shelves, boxes := new(api.Shelves), api.Boxes{}
	http.HandleFunc("GET /shelves/{id}", shelves.Show)
	http.HandleFunc("GET /boxes/{id}", boxes.Show)
	http.Handle("POST /shelves", api.Add(10))
	http.HandleFunc("GET /health", func(http.ResponseWriter, *http.Request) {})
	http.ListenAndServe("localhost:8080", nil)
}
