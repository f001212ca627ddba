// An error that says it is for clients is read through a getter. The fault is where a library's text is put into it.
package main

import (
	"errors"
	"net/http"
	"os"
	"time"
)

type fieldError struct{ reason string }

func (e *fieldError) Error() string  { return "a field is invalid" }
func (e *fieldError) Reason() string { return e.reason }

func answer(next func(*http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var explained interface{ Reason() string }
		if err := next(r); errors.As(err, &explained) {
			http.Error(w, explained.Reason(), http.StatusUnprocessableEntity)
		} else if err != nil {
			w.WriteHeader(http.StatusInternalServerError)
		}
	}
}

func zoneOf(name string) (*time.Location, error) {
	zone, err := time.LoadLocation(name)
	if err != nil {
		return nil, &fieldError{err.Error()} // want `leakcheck/input`
	}
	return zone, nil
}

func sail(r *http.Request) error {
	zone, err := zoneOf(r.FormValue("zone"))
	if err != nil {
		return err
	}
	return os.Mkdir(zone.String(), 0o700)
}

func main() {
	http.Handle("POST /sailings", answer(sail))
	http.ListenAndServe("localhost:8080", nil)
}
