package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"
	"strconv"

	"example.com/paths/store"
)

var numbers = map[error]int{}

func numbered(n int, text string) error {
	err := errors.New(text)
	numbers[err] = n
	return err
}

var errBusy = numbered(1001, "busy")

func SendNumbered(w http.ResponseWriter, err error) {
	body := map[string]any{"code": numbers[err], "message": err.Error()}
	if _, ok := numbers[err]; !ok {
		body["message"] = "unknown error"
	}
	w.WriteHeader(500)
	json.NewEncoder(w).Encode(body)
}

func Registered(w http.ResponseWriter, _ *http.Request) {
	SendNumbered(w, errBusy)
	SendNumbered(w, store.Ping())
}

type step struct {
	text  string
	cause error
}

func (s *step) Error() string { return s.text }
func (s *step) Unwrap() error { return s.cause }

func during(name string, err error) error { return &step{name + ": " + err.Error(), err} }

func load(id string) error {
	if id == "" {
		return during("find", store.ErrNotFound)
	}
	return during("ping", store.Ping())
}

func OwnWrapper(w http.ResponseWriter, r *http.Request) {
	if err := load(r.URL.Path); errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), 404)
	} else {
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
}

var errGone = fmt.Errorf("gone: %w", store.ErrNotFound)

func SentinelChains(w http.ResponseWriter, r *http.Request) {
	err := fmt.Errorf("%w: %v", store.ErrLocked, store.Ping())
	if r.URL.Path == "" {
		err = errGone
	}
	if errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), 404)
	}
}

func tracing() http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.Write(debug.Stack()) }
}

func pick() func() http.HandlerFunc {
	if isDevelopment() {
		return tracer()
	}
	return nil
}

func tracer() func() http.HandlerFunc {
	return func() http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { w.Write(debug.Stack()) }
	}
}

func Picked(mux *http.ServeMux) { mux.Handle("/e", pick()()) }

func trace(w http.ResponseWriter, _ *http.Request) { w.Write(debug.Stack()) }

func traceAlways(w http.ResponseWriter, _ *http.Request) {
	w.Write(debug.Stack()) // want "leakcheck/stack"
}

func DebugRoutes(mux *http.ServeMux) {
	if isDevelopment() {
		mux.Handle("/a", tracing())
		mux.HandleFunc("/b", trace)
		mux.HandleFunc("/c", traceAlways)
	}
	mux.HandleFunc("/d", traceAlways)
}

func Count(w http.ResponseWriter, text string) {
	if _, err := strconv.Atoi(text); err != nil && text == "" {
		http.Error(w, err.Error(), 400) // want "leakcheck/input"
	} else if err != nil {
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
}

// remote is the text of an error in another process.
type remote string

func (r remote) Error() string        { return string(r) }
func (r remote) Is(target error) bool { return string(r) == target.Error() }

func SaysItIs(w http.ResponseWriter, _ *http.Request) {
	var err error = remote(store.Ping().Error())
	if errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), 404)
	} else {
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
}
