// A deferred function runs after the answer, so the error status that it sends is never seen.
package main

import (
	"io"
	"log"
	"net/http"
	"os"
)

func upload(w http.ResponseWriter, r *http.Request) {
	f, err := os.Create("page")
	if err != nil {
		http.Error(w, "The page cannot be stored", 500)
		return
	}
	defer func() {
		if err := f.Close(); err != nil {
			http.Error(w, "The page cannot be stored", 500) // want `httpmapping/success`
		}
	}()
	if _, err := io.Copy(f, r.Body); err != nil {
		log.Print(err)
	}
	w.WriteHeader(http.StatusCreated)
}

// This one answers only where nothing else has.
func discard(w http.ResponseWriter, r *http.Request) {
	var err error
	defer func() {
		if err != nil {
			http.Error(w, "The page cannot be removed", 500)
		}
	}()
	if err = os.Remove("page"); err != nil {
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func main() {
	http.HandleFunc("PUT /page", upload)
	http.HandleFunc("DELETE /page", discard)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
