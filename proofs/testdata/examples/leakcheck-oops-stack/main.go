// An oops error holds a stack, which Stacktrace and %+v print. No panic is involved.
package main

import (
	"fmt"
	"log"
	"net/http"
	"os"

	"github.com/samber/oops"
)

func weigh() error {
	_, err := os.Stat("scales")
	return oops.Public("the scales are away").Wrap(err)
}

func main() {
	http.HandleFunc("/public", func(w http.ResponseWriter, _ *http.Request) {
		if err := weigh(); err != nil {
			http.Error(w, oops.GetPublic(err, "internal error"), http.StatusInternalServerError)
		}
	})
	http.HandleFunc("/verbose", func(w http.ResponseWriter, _ *http.Request) {
		if err := weigh(); err != nil {
			http.Error(w, fmt.Sprintf("%+v", err), http.StatusInternalServerError) // want `leakcheck/stack`
		}
	})
	http.HandleFunc("/trace", func(w http.ResponseWriter, _ *http.Request) {
		if known, ok := oops.AsOops(weigh()); ok {
			http.Error(w, known.Stacktrace(), http.StatusInternalServerError) // want `leakcheck/stack`
		}
	})
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", nil))
}
