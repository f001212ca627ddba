// Handlers return errors, and reach the adapter as net/http's do: an interface, and a function type that implements it.
package main

import (
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"os"
)

type Fault struct {
	Status  int    `json:"-"`
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (f *Fault) Error() string { return f.Message }

var ErrNoTitle = &Fault{Status: 400, Code: 1001, Message: "Give a title"}

type Handler interface {
	ServeHTTP(http.ResponseWriter, *http.Request) error
}

type HandlerFunc func(http.ResponseWriter, *http.Request) error

func (f HandlerFunc) ServeHTTP(w http.ResponseWriter, r *http.Request) error { return f(w, r) }

func answer(w http.ResponseWriter, err error) {
	var fault *Fault
	if !errors.As(err, &fault) {
		log.Print(err)
		fault = &Fault{Status: 500, Code: 2000, Message: "Internal error"}
	}
	w.WriteHeader(fault.Status)
	json.NewEncoder(w).Encode(fault)
}

// The adapter only passes its handler's error on.
func route(pattern string, h Handler) {
	http.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		if err := h.ServeHTTP(w, r); err != nil {
			answer(w, err)
		}
	})
}

func borrow(w http.ResponseWriter, r *http.Request) error {
	title := r.FormValue("title")
	if title == "" {
		return ErrNoTitle
	}
	if len(title) > 200 {
		return errors.New("the title is too long") // want `nakedreturn/raw`
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}

func loans(w http.ResponseWriter, r *http.Request) error {
	data, err := os.ReadFile("loans")
	if err != nil {
		return err // want `nakedreturn/raw`
	}
	w.Write(data)
	return nil
}

func main() {
	route("POST /loans", HandlerFunc(borrow))
	route("GET /loans", HandlerFunc(loans))
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
