// The return for a box that is missing or sealed gives the error of a call that has succeeded.
package main

import (
	"log"
	"net/http"
	"os"
)

func serve(next func(*http.Request) ([]byte, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		data, err := next(r)
		if err != nil {
			http.Error(w, "Internal error", 500)
			return
		}
		w.Write(data)
	}
}

func box(r *http.Request) ([]byte, error) {
	data, err := os.ReadFile("box")
	if err != nil {
		return nil, err
	}
	if len(data) == 0 || data[0] == '#' {
		return nil, err // want `nakedreturn/nil`
	}
	return data, nil
}

// An empty trunk is meant as a success.
func trunk(r *http.Request) ([]byte, error) {
	data, err := os.ReadFile("trunk")
	if err != nil || len(data) == 0 {
		return nil, err
	}
	return data, nil
}

func main() {
	http.Handle("GET /box", serve(box))
	http.Handle("GET /trunk", serve(trunk))
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
