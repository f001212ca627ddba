// Package api relies on the module's configuration.
package api

import (
	"errors"
	"net/http"

	"example.com/tickets/booking"
	"example.com/tickets/errs"
	"example.com/tickets/push"
	"example.com/tickets/store"
)

var lobby = &push.Room{}

func sinks(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusAccepted)
	if err := store.Ping(); err != nil {
		push.Send(r.PathValue("user"), err.Error())     // want "leakcheck/error"
		lobby.Broadcast("sales paused: " + err.Error()) // want "leakcheck/error"
		push.Send(r.PathValue("user"), "try again later")
		push.Send(r.PathValue("user"), errs.Redact(err.Error()))
		push.Audit(err.Error())
	}
}

func sanitized(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, errs.Redact(err.Error()), http.StatusInternalServerError)
	}
}

func notSanitized(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		http.Error(w, errs.Shorten(err.Error()), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func safeType(w http.ResponseWriter, r *http.Request) {
	var seatErr errs.SeatError
	if errors.As(booking.Book(r.PathValue("seat")), &seatErr) {
		http.Error(w, seatErr.Error(), http.StatusConflict)
	}
}

func otherType(w http.ResponseWriter, r *http.Request) {
	var printerErr errs.PrinterError
	if errors.As(booking.Book(r.PathValue("seat")), &printerErr) {
		http.Error(w, printerErr.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}
