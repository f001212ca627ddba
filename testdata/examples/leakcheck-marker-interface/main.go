// Only errors that say they are for clients keep their text. The fault is where a library's text is put into one.
package main

import (
	"database/sql"
	"errors"
	"net/http"
	"time"
)

type fieldError struct{ field, reason string }

func (e *fieldError) Error() string   { return e.field + ": " + e.reason }
func (e *fieldError) ForClient() bool { return true }

func badField(field, reason string) error { return &fieldError{field, reason} }

func screen(err error) (shown error, hidden bool) {
	var marked interface{ ForClient() bool }
	if errors.As(err, &marked) && marked.ForClient() {
		return err, false
	}
	return errors.New("unexpected error"), true
}

func fail(w http.ResponseWriter, err error) {
	shown, hidden := screen(err)
	status := http.StatusBadRequest
	if hidden {
		status = http.StatusInternalServerError
	}
	http.Error(w, shown.Error(), status)
}

var db *sql.DB

func rehearse(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("hall") == "" {
		fail(w, badField("hall", "is required"))
		return
	}
	if _, err := time.Parse(time.DateOnly, r.FormValue("day")); err != nil {
		fail(w, badField("day", err.Error())) // want `leakcheck/input`
		return
	}
	if _, err := db.Exec("insert into rehearsals values ($1)", r.FormValue("day")); err != nil {
		fail(w, err)
	}
}

func main() {
	http.HandleFunc("POST /rehearsals", rehearse)
	http.ListenAndServe("localhost:8080", nil)
}
