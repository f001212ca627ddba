// Package shared loses codes in two places: one that three exits share, and one that two do.
package shared

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
)

type Fault struct {
	Code, Status int
	Message      string
}

func (f *Fault) Error() string { return f.Message }

var (
	Broken  = &Fault{2001, 500, "Something went wrong"}
	NoTrain = &Fault{1001, 404, "No such train"}
)

func answer(w http.ResponseWriter, err error) {
	fault := Broken
	errors.As(err, &fault)
	w.WriteHeader(fault.Status)
	json.NewEncoder(w).Encode(fault)
}

func train(id string) error {
	if id != "" {
		return nil
	}
	return fmt.Errorf("train %s: %v", id, NoTrain) // want `NoTrain.* is turned into text here, so it leaves handlers without its code in 3 places; wrap it with %w .nakedreturn/lost`
}

func wagon(id string) error { return fmt.Errorf("wagon %s: %v", id, NoTrain) }

func Depart(w http.ResponseWriter, r *http.Request) { answer(w, train(r.URL.Path)) }

func Arrive(w http.ResponseWriter, r *http.Request) { answer(w, train(r.URL.Path)) }

func Delay(w http.ResponseWriter, r *http.Request) { answer(w, train(r.URL.Path)) }

func Couple(w http.ResponseWriter, r *http.Request) {
	answer(w, wagon(r.URL.Path)) // want `leaves handler Couple .*nakedreturn/lost`
}

func Uncouple(w http.ResponseWriter, r *http.Request) {
	answer(w, wagon(r.URL.Path)) // want `leaves handler Uncouple .*nakedreturn/lost`
}
