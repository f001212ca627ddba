// Package refusals sends errors that it worded itself.
package refusals

import (
	"errors"
	"fmt"
	"net/http"
	"os"
)

var largest = len(os.Args)

func checkSeats(r *http.Request) error {
	if n := len(r.Form["seat"]); n > largest {
		return fmt.Errorf("book at most %d seats, not %d", largest, n)
	}
	if row := r.FormValue("row"); row > "M" {
		return errors.New("there is no row " + row)
	}
	return nil
}

func checkHall(name string) error {
	if _, err := os.Stat(name); err != nil {
		return fmt.Errorf("hall %s is shut: %v", name, err)
	}
	return nil
}

func Book(w http.ResponseWriter, r *http.Request) {
	if err := checkSeats(r); err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
	}
}

func Hold(w http.ResponseWriter, r *http.Request) {
	if err := checkSeats(r); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want `leakcheck/`
	}
}

func Swap(w http.ResponseWriter, r *http.Request) {
	if err := checkSeats(r); err != nil {
		http.Error(w, err.Error(), 400+largest) // want `leakcheck/`
	}
}

func Visit(w http.ResponseWriter, r *http.Request) {
	if err := checkHall(r.FormValue("hall")); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want `os.Stat.*leakcheck/error`
	}
}

func Stream(w http.ResponseWriter, r *http.Request) {
	http.Error(w, "Name the screens to use, for example: SCREENS=foyer.example.org,10.4.0.0/16", http.StatusBadRequest)
}
