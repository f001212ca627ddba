// The body is put in its envelope first, and filled in afterwards.
package main

import (
	"encoding/json"
	"net/http"
	"os"
)

type problem struct {
	Message string `json:"message"`
}

type envelope struct {
	Problem *problem `json:"problem"`
}

func remove(w http.ResponseWriter, r *http.Request) {
	p := &problem{}
	answer := envelope{Problem: p}
	if err := os.Remove(r.FormValue("name")); err != nil {
		p.Message = err.Error()
		w.WriteHeader(http.StatusInternalServerError)
		_ = json.NewEncoder(w).Encode(answer) // want `leakcheck/error`
	}
}

func main() {
	_ = http.ListenAndServe(":8080", http.HandlerFunc(remove))
}
