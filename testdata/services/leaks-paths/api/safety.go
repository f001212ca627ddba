package api

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"strconv"
	"strings"

	"example.com/paths/store"
)

func WrappedSentinel(w http.ResponseWriter, r *http.Request) {
	if err := store.Find(r.URL.Path); errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), 404)
	}
}

func MaskedSentinel(w http.ResponseWriter, _ *http.Request) {
	if err := store.Mask(); errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), 404) // want "leakcheck/error"
	}
}

func isMissing(err error) bool { return errors.Is(err, store.ErrNotFound) }

func Predicate(w http.ResponseWriter, r *http.Request) {
	err := store.Find(r.URL.Path)
	if isMissing(err) {
		http.Error(w, err.Error(), 404)
	} else if err != nil {
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
}

func EitherSentinel(w http.ResponseWriter, r *http.Request) {
	err := store.Find(r.URL.Path)
	if err == nil {
		err = store.Lock(r.URL.Path)
	}
	if errors.Is(err, store.ErrNotFound) || errors.Is(err, store.ErrLocked) {
		http.Error(w, err.Error(), 500)
	}
	known := errors.Is(err, store.ErrNotFound) || err == store.ErrLocked
	if known {
		http.Error(w, err.Error(), 500)
	}
}

func LibrarySentinel(w http.ResponseWriter, r *http.Request) {
	var db *sql.DB
	switch err := db.QueryRow("").Scan(); {
	case err == sql.ErrNoRows, errors.Is(err, context.Canceled):
		http.Error(w, err.Error(), 404)
	}
	http.Error(w, io.EOF.Error(), 500)
}

func Replaced(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		log.Print(err)
		err = store.ErrLocked
		http.Error(w, err.Error(), 500)
	}
}

func MadeWithValues(w http.ResponseWriter, r *http.Request) {
	http.Error(w, fmt.Errorf("no order %q", r.URL.Path).Error(), 404)
	http.Error(w, fmt.Errorf("order: %w", store.ErrNotFound).Error(), 404)
}

func NotConstant(w http.ResponseWriter, _ *http.Request) {
	if err := store.Named(); err != nil {
		http.Error(w, err.Error(), 400)
	}
}

var Status int

func TestedStatus(w http.ResponseWriter, r *http.Request) {
	status := Status
	if err := store.Lock(r.URL.Path); err != nil && status < 500 {
		http.Error(w, err.Error(), status)
	} else if err != nil {
		http.Error(w, err.Error(), status) // want "leakcheck/error"
	}
}

func ChosenStatus(w http.ResponseWriter, r *http.Request) {
	if err := store.Lock(r.URL.Path); err != nil {
		status := 400
		if errors.Is(err, store.ErrLocked) {
			status = 409
		}
		http.Error(w, err.Error(), status)
	}
}

func statusOf(err error) int {
	switch {
	case errors.Is(err, store.ErrNotFound):
		return 404
	case errors.Is(err, store.ErrLocked):
		return 409
	}
	return 500
}

func StatusFromError(w http.ResponseWriter, r *http.Request) {
	if err := store.Find(r.URL.Path); err != nil {
		status := statusOf(err)
		if status >= 500 {
			http.Error(w, "internal error", status)
			return
		}
		http.Error(w, err.Error(), status)
	}
}

func classify(err error) (int, bool) {
	if errors.Is(err, store.ErrNotFound) {
		return 404, true
	}
	return 500, false
}

func Classified(w http.ResponseWriter, r *http.Request) {
	if err := store.Find(r.URL.Path); err != nil {
		status, public := classify(err)
		message := "internal error"
		if public {
			message = err.Error()
		}
		http.Error(w, message, status)
	}
}

func StatusInBranches(w http.ResponseWriter, r *http.Request) {
	if err := store.Find(r.URL.Path); err != nil {
		status, message := 500, err.Error()
		if errors.Is(err, store.ErrNotFound) {
			status = 404
		}
		if status == 500 {
			message = "internal error"
		}
		http.Error(w, message, status)
	}
}

func Encoded(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(400)
	json.NewEncoder(w).Encode(errors.New("nothing to see"))
	if err := store.Ping(); err != nil {
		json.NewEncoder(w).Encode(map[string]any{"error": err}) // want "leakcheck/error"
	}
}

func Environment(w http.ResponseWriter, r *http.Request) {
	if err := store.Ping(); err != nil {
		message := "internal error"
		if os.Getenv("APP_ENV") != "production" {
			message = err.Error()
		}
		http.Error(w, message, 500)
		if os.Getenv("DEBUG") != "" || isDevelopment() {
			http.Error(w, err.Error(), 500)
		}
		if r.FormValue("debug") == "true" {
			http.Error(w, err.Error(), 500) // want "leakcheck/error"
		}
	}
}

func isDevelopment() bool { return strings.HasPrefix(os.Getenv("STAGE"), "d") }

func showsDetails() bool { return os.Getenv("APP_ENV") == "development" }

func GuardInFunction(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil && showsDetails() {
		http.Error(w, err.Error(), 500)
	}
}

func OverwrittenInProduction(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		body := struct{ Detail string }{err.Error()}
		message := err.Error()
		if !isDevelopment() {
			body.Detail, message = "", "internal error"
		}
		http.Error(w, message, 500)
		json.NewEncoder(w).Encode(body)
	}
}

type order struct{ Count, Day string }

func (o order) validate() error {
	if o.Count == "" {
		return fmt.Errorf("count of %s is missing", o.Day)
	}
	_, err := strconv.Atoi(o.Count)
	return err
}

func decode[T any](r *http.Request) (v T, err error) {
	err = json.NewDecoder(r.Body).Decode(&v)
	return v, err
}

func decodeInto(r *http.Request, v any) error { return json.NewDecoder(r.Body).Decode(v) }

func Input(w http.ResponseWriter, r *http.Request) {
	o, err := decode[order](r)
	if err != nil {
		http.Error(w, err.Error(), 400) // want "leakcheck/input"
	}
	if err := o.validate(); err != nil {
		http.Error(w, err.Error(), 400) // want "leakcheck/input"
	}
	var other order
	if decodeInto(r, &other) == nil {
		if _, err := strconv.Atoi(other.Count); err != nil {
			http.Error(w, err.Error(), 400) // want "leakcheck/input"
		}
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1<<20))
	if err != nil {
		http.Error(w, err.Error(), 400) // want "leakcheck/input"
	}
	if err := json.Unmarshal(body, &other); err != nil {
		http.Error(w, err.Error(), 400) // want "leakcheck/input"
	}
	if _, err := strconv.Atoi(strings.TrimSpace(r.Header.Get("X-Count"))); err != nil {
		http.Error(w, err.Error(), 400) // want "leakcheck/input"
	}
}

const (
	replica = "10.0.3.17:5432"
	down    = "replica 10.0.3.18 is down"
)

func Messages(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, down, 503)                                    // want "leakcheck/message"
	http.Error(w, fmt.Sprintf("cannot reach %s", replica), 503) // want "leakcheck/message"
	message := "cannot read /etc/shop/prices.yaml"              // want "leakcheck/message"
	http.Error(w, message, 500)
	http.Error(w, "give a network such as 10.0.0.0/8", 400)
}

func Recovered(w http.ResponseWriter, _ *http.Request) {
	defer answerPanic(w)
	defer func() {
		switch v := recover().(type) {
		case string:
			http.Error(w, v, 500) // want "leakcheck/panic"
		case error:
			http.Error(w, fmt.Errorf("panic: %w", v).Error(), 500) // want "leakcheck/panic"
		}
	}()
}

func answerPanic(w http.ResponseWriter) {
	if v := recover(); v != nil {
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(map[string]any{"panic": v}) // want "leakcheck/panic"
	}
}

var statuses = map[error]int{store.ErrNotFound: 404, store.ErrLocked: 409}

func StatusTable(w http.ResponseWriter, r *http.Request) {
	err := store.Find(r.URL.Path)
	if status, ok := statuses[err]; ok {
		http.Error(w, err.Error(), status)
		return
	}
	for known, status := range statuses {
		if errors.Is(err, known) {
			http.Error(w, err.Error(), status)
			return
		}
	}
	for _, known := range []error{store.ErrNotFound, store.ErrLocked} {
		if err == known {
			http.Error(w, err.Error(), 400)
			return
		}
	}
	http.Error(w, err.Error(), 500) // want "leakcheck/error"
}

func answer(w http.ResponseWriter, err error) {
	status, message := statusOf(err), err.Error()
	if status == http.StatusInternalServerError {
		message = http.StatusText(status)
	}
	http.Error(w, message, status)
}

func answerTooMuch(w http.ResponseWriter, err error) {
	status, message := statusOf(err), err.Error() // want "leakcheck/error"
	if status == http.StatusConflict {
		message = http.StatusText(status)
	}
	http.Error(w, message, status)
}

func explain(err error) (string, string) {
	if errors.Is(err, store.ErrNotFound) {
		return "missing", err.Error()
	}
	return "internal", err.Error()
}

func Answered(w http.ResponseWriter, r *http.Request) {
	if err := store.Find(r.URL.Path); err != nil {
		answer(w, err)
		answerTooMuch(w, err)
		kind, message := explain(err)
		if kind == "internal" {
			message = "internal error"
		}
		http.Error(w, message, 400)
	}
}

func GuardInVariable(w http.ResponseWriter, r *http.Request) {
	local := !strings.Contains(r.Host, ".")
	show, hide := isDevelopment() && local, !isDevelopment() || !local
	if err := store.Ping(); err != nil && show {
		http.Error(w, err.Error(), 500)
	} else if err != nil && !hide {
		http.Error(w, err.Error(), 500)
	} else if either := isDevelopment() || local; err != nil && either {
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
}

func unfinished() error { return store.ErrLocked }

func AfterStub(w http.ResponseWriter, _ *http.Request) {
	if err := unfinished(); err != nil {
		return
	}
	http.Error(w, store.Ping().Error(), 500) // want "leakcheck/error"
}
