// Shop has a fault for each way in which drivers could come to disagree.
package main

import (
	"log"
	"net/http"

	"example.com/shop/api"
	"example.com/shop/files"
	"example.com/shop/store"
)

func main() {
	s := &api.Server{Stock: store.Disk{}}
	http.HandleFunc("/invoices/{id}", s.Invoice)
	http.HandleFunc("/profiles/{id}", s.Profile)
	http.HandleFunc("/stock", s.Count)
	http.HandleFunc("/terms", s.Terms)
	http.HandleFunc("/logo", files.Logo)
	http.HandleFunc("/health", files.Health)
	http.HandleFunc("/ready", files.Ready)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
