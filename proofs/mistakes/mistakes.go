// Package mistakes serves handlers that answer a failure wrongly, each beside one that answers it well.
package mistakes

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"
)

// Handler serves each function at its own name. Every query of db must fail.
func Handler(db *sql.DB) http.Handler {
	mux, s := http.NewServeMux(), stable{db}
	mux.HandleFunc("/mapped", mapped)
	mux.HandleFunc("/unmapped", unmapped)
	mux.HandleFunc("/compared", compared)
	mux.HandleFunc("/swapped", swapped)
	mux.HandleFunc("/refused", refused)
	mux.HandleFunc("/misblamed", misblamed)
	mux.HandleFunc("/sorted", s.sorted)
	mux.HandleFunc("/hidden", s.hidden)
	mux.HandleFunc("/silent", silent)
	mux.HandleFunc("/listed", listed)
	mux.HandleFunc("/unlisted", unlisted)
	mux.HandleFunc("/panicking", panicking)
	e := echo.New()
	e.HTTPErrorHandler = keepOnlyNotFound
	e.GET("/echo/kept", kept)
	e.GET("/echo/overridden", overridden)
	e.GET("/echo/succeeding", succeeding)
	mux.Handle("/echo/", e)
	return mux
}

var errNoHorse = errors.New("no such horse")

func find(name string) error {
	if name != "Bess" {
		return fmt.Errorf("find: %w", errNoHorse)
	}
	return nil
}

func mapped(w http.ResponseWriter, r *http.Request) {
	if err := find(r.FormValue("id")); errors.Is(err, errNoHorse) {
		w.WriteHeader(http.StatusNotFound)
	}
}

func unmapped(w http.ResponseWriter, r *http.Request) {
	if err := find(r.FormValue("id")); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func compared(w http.ResponseWriter, r *http.Request) {
	if err := find(r.FormValue("id")); err == errNoHorse {
		w.WriteHeader(http.StatusNotFound)
	} else if err != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func swapped(w http.ResponseWriter, r *http.Request) {
	if err := find(r.FormValue("id")); errors.Is(errNoHorse, err) { //nolint:staticcheck // that is the mistake
		w.WriteHeader(http.StatusNotFound)
	} else if err != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func refused(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(r.FormValue("id")); err != nil {
		w.WriteHeader(http.StatusBadRequest)
	}
}

func misblamed(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(r.FormValue("id")); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

type stable struct{ db *sql.DB }

func (s stable) sorted(w http.ResponseWriter, _ *http.Request) {
	if err := s.db.QueryRow("SELECT 1").Scan(new(int)); errors.Is(err, sql.ErrNoRows) {
		w.WriteHeader(http.StatusNotFound)
	} else if err != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func (s stable) hidden(w http.ResponseWriter, _ *http.Request) {
	if err := s.db.QueryRow("SELECT 1").Scan(new(int)); err != nil {
		w.WriteHeader(http.StatusNotFound)
	}
}

func silent(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(r.FormValue("id")); err != nil {
		return
	}
	w.WriteHeader(http.StatusCreated)
}

type code int

const (
	codeInternal code = iota + 1
	codeNoLine
	codeFull
	codeNoTicket
)

func statusOf(c code) int {
	switch c {
	case codeInternal:
		return http.StatusInternalServerError
	case codeNoLine:
		return http.StatusNotFound
	case codeFull:
		return http.StatusConflict
	default:
		return http.StatusInternalServerError
	}
}

type failure struct{ Code code }

func (failure) Error() string { return "the request has failed" }

func fail(w http.ResponseWriter, f failure) {
	w.WriteHeader(statusOf(f.Code))
	_ = json.NewEncoder(w).Encode(f)
}

func listed(w http.ResponseWriter, _ *http.Request) { fail(w, failure{codeFull}) }

func unlisted(w http.ResponseWriter, _ *http.Request) { fail(w, failure{codeNoTicket}) }

func turnAway(w http.ResponseWriter, err error) {
	w.Header().Set("Reason-Length", strconv.Itoa(len(err.Error())))
	w.WriteHeader(http.StatusBadRequest)
}

func panicking(w http.ResponseWriter, r *http.Request) {
	if n, err := strconv.Atoi(r.FormValue("count")); err != nil || n < 1 {
		turnAway(w, err)
	}
}

func keepOnlyNotFound(err error, c echo.Context) {
	var own *echo.HTTPError
	if errors.As(err, &own) && own.Code == http.StatusNotFound {
		_ = c.NoContent(http.StatusNotFound)
		return
	}
	_ = c.NoContent(http.StatusInternalServerError)
}

func kept(echo.Context) error { return echo.NewHTTPError(http.StatusNotFound) }

func overridden(echo.Context) error { return echo.NewHTTPError(http.StatusUnauthorized) }

func succeeding(c echo.Context) error {
	_, err := strconv.Atoi(c.QueryParam("count"))
	if err != nil {
		return c.NoContent(http.StatusBadRequest)
	}
	if _, idErr := strconv.Atoi(c.QueryParam("id")); idErr != nil {
		return err
	}
	return c.NoContent(http.StatusCreated)
}
