// A missing return can lead to a panic or to a late status, and a responder may need no return after it.
package main

import (
	"errors"
	"log"
	"net/http"
	"os"
)

func recovering(next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if recover() != nil {
				w.WriteHeader(500)
			}
		}()
		next.ServeHTTP(w, r)
	}
}

func build(w http.ResponseWriter, r *http.Request) {
	if err := os.Mkdir("kiln", 0o700); err != nil {
		if errors.Is(err, os.ErrExist) {
			w.WriteHeader(409) // want `httpmapping/twice`
		}
		panic(err)
	}
}

// Here the panic belongs to the answer, and is for the log.
func fire(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("wood"); err != nil {
		w.WriteHeader(503)
		panic(err)
	}
}

func glaze(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("colour") == "" {
		if r.FormValue("again") == "" {
			w.Write([]byte("<p>One moment</p>"))
		}
		http.Error(w, "Name a colour", 400) // want `httpmapping/success`
	}
}

// The flag keeps the two apart.
func cool(w http.ResponseWriter, r *http.Request) {
	isCold := r.FormValue("hours") != ""
	if isCold {
		w.Write([]byte("cold"))
	}
	if !isCold {
		http.Error(w, "Still hot", 409)
	}
}

func refuse(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodPost {
		http.Error(w, "Fill in the form", 400)
		panic(http.ErrAbortHandler)
	}
	http.Error(w, "Not this page", 403)
}

// Its route takes only the method for which refuse ends the request.
func stack(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("shelf") == "" {
		refuse(w, r)
	}
	w.Write([]byte("stacked"))
}

func main() {
	http.HandleFunc("POST /kilns", build)
	http.HandleFunc("POST /fire", fire)
	http.HandleFunc("GET /glaze", glaze)
	http.HandleFunc("GET /cool", cool)
	http.HandleFunc("POST /stack", stack)
	log.Fatal(http.ListenAndServe("localhost:8080", recovering(http.DefaultServeMux)))
}
