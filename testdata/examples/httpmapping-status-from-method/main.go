// Every outcome asks its own method for the status, and that method always says 200.
package main

import (
	"encoding/json"
	"net/http"
)

type Outcome struct {
	code int
	text string
}

func NewOutcome(code int, text string) *Outcome { return &Outcome{code, text} }

func (o *Outcome) Error() string { return o.text }
func (o *Outcome) Code() int     { return o.code }
func (o *Outcome) Status() int   { return http.StatusOK }

var (
	ErrNoHarbour = NewOutcome(5201, "Name a harbour")
	ErrNoGauge   = NewOutcome(5202, "That harbour has no gauge")
)

func send(w http.ResponseWriter, o *Outcome) {
	w.WriteHeader(o.Status())
	json.NewEncoder(w).Encode(map[string]any{"code": o.Code(), "text": o.Error()}) // want `httpmapping/success`
}

func level(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("harbour") {
	case "":
		send(w, ErrNoHarbour)
	case "inland":
		send(w, ErrNoGauge)
	default:
		json.NewEncoder(w).Encode(map[string]any{"code": 0, "metres": 3})
	}
}

func main() {
	http.HandleFunc("/level", level)
	http.ListenAndServe(":8080", nil)
}
