package chosen

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"example.com/bookshop/store"
)

// Problem is a coded error whose text and encoding leave out the cause.
type Problem struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
	Cause   error  `json:"-"`
}

func (p *Problem) Error() string { return fmt.Sprintf("%d: %s", p.Code, p.Message) }
func (p *Problem) Unwrap() error { return p.Cause }

func checkout(id string) error {
	if err := store.Ping(); err != nil {
		return &Problem{Code: 2001, Message: "the shop is closed", Cause: err}
	}
	_, err := store.Load(id)
	return err
}

func narrowedByAs(w http.ResponseWriter, r *http.Request) {
	var p *Problem
	if errors.As(checkout(r.PathValue("id")), &p) {
		http.Error(w, p.Error(), http.StatusInternalServerError)
	}
}

func narrowedBySwitch(w http.ResponseWriter, r *http.Request) {
	switch err := checkout(r.PathValue("id")).(type) {
	case nil:
		w.WriteHeader(http.StatusNoContent)
	case *Problem:
		w.WriteHeader(http.StatusInternalServerError)
		json.NewEncoder(w).Encode(err)
	default:
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}
