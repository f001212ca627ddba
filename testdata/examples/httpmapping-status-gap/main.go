// The switch names its server errors one by one, so a code that it leaves out was forgotten, and is sent as 500.
package main

import (
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"os"
)

type Code int

const (
	CodeInternal Code = iota + 1
	CodeBadStop
	CodeNoLine
	CodeFull
	CodeNoTicket // want `httpmapping/unlisted`
	CodeRetired  // Nothing makes an error of this one.
	CodeLogOnly  // This one never leaves a handler.
)

type Error struct {
	Code Code `json:"code"`
}

func (e *Error) Error() string { return "the request failed" }

func statusOf(c Code) int {
	switch c {
	case CodeInternal:
		return 500
	case CodeBadStop:
		return 400
	case CodeNoLine:
		return 404
	case CodeFull:
		return 409
	}
	return 500
}

// This switch is no table of statuses.
func retries(c Code) int {
	switch c {
	case CodeInternal:
		return 3
	case CodeFull:
		return 1
	}
	return 0
}

func board(r *http.Request) error {
	switch {
	case r.FormValue("stop") == "":
		return &Error{CodeBadStop}
	case r.FormValue("line") != "4":
		return &Error{CodeNoLine}
	case r.FormValue("party") == "large":
		return &Error{CodeFull}
	case r.Header.Get("X-Ticket") == "":
		return &Error{CodeNoTicket}
	}
	if os.Remove("seat") != nil {
		log.Print(&Error{CodeLogOnly})
		return &Error{CodeInternal}
	}
	return nil
}

func main() {
	http.HandleFunc("/board", func(w http.ResponseWriter, r *http.Request) {
		var e *Error
		if errors.As(board(r), &e) {
			log.Print(retries(e.Code))
			w.WriteHeader(statusOf(e.Code))
			json.NewEncoder(w).Encode(e)
		}
	})
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
