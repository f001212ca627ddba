package main

import (
	"net/http"

	"github.com/errlint/errlint/proofs/fault"
)

func main() {
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if err := fault.Read(); err != nil {
			http.Error(w, err.Error(), 500) // replaced
		}
	})
	http.ListenAndServe("localhost:8080", nil)
}
