package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"example.com/paths/apperr"
	"example.com/paths/store"
)

func TextCompared(w http.ResponseWriter, r *http.Request) {
	switch err := store.Find(r.URL.Path); err.Error() {
	case "no such order":
		http.Error(w, err.Error(), 404)
	default:
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	}
}

func find(id string) error {
	if id == "" {
		return apperr.New(apperr.CodeMissing, "no such order")
	}
	return apperr.Wrap(apperr.CodeInternal, store.Ping())
}

func CodeCompared(w http.ResponseWriter, r *http.Request) {
	err := find(r.URL.Path)
	var e *apperr.Error
	if !errors.As(err, &e) {
		return
	}
	switch e.Code {
	case apperr.CodeInternal:
		http.Error(w, err.Error(), 500) // want "leakcheck/error"
	default:
		http.Error(w, e.Error(), 404)
		http.Error(w, err.Error(), 404)
	}
}

type fault struct {
	code  int
	cause error
}

func (f *fault) Code() int     { return f.code }
func (f *fault) Error() string { return fmt.Sprint(f.code, f.cause) }
func (f *fault) Public() bool  { return true }

func GetterCompared(w http.ResponseWriter, r *http.Request) {
	f := &fault{code: 1404}
	if r.URL.Path != "" {
		f = &fault{1500, store.Ping()}
	}
	if f.Code() == 1404 {
		http.Error(w, f.Error(), 404)
	} else {
		http.Error(w, f.Error(), 500) // want "leakcheck/error"
	}
}

func Marked(w http.ResponseWriter, _ *http.Request) {
	err := store.Ping()
	if _, ok := err.(interface{ Public() bool }); ok {
		http.Error(w, err.Error(), 400)
	}
	if _, ok := err.(interface{ Timeout() bool }); ok {
		http.Error(w, err.Error(), 504) // want "leakcheck/error"
	}
}

type page400 struct {
	status  int
	Message string
}

func newPage(status int, message string) *page400 { return &page400{status, message} }

func (p *page400) send(w http.ResponseWriter) {
	w.WriteHeader(p.status)
	json.NewEncoder(w).Encode(p)
}

func StatusInField(w http.ResponseWriter, r *http.Request) {
	if err := store.Lock(r.URL.Path); err != nil {
		if r.Method == "GET" {
			newPage(400, err.Error()).send(w)
			return
		}
		newPage(500, err.Error()).send(w) // want "leakcheck/error"
	}
}

func OwnPanic(w http.ResponseWriter, _ *http.Request) {
	defer func() {
		switch v := recover().(type) {
		case *apperr.Error:
			http.Error(w, v.Message, 400)
		case *page400:
			v.send(w)
		case error:
			http.Error(w, v.Error(), 500) // want "leakcheck/panic"
		}
	}()
}

func read(r *http.Request, v any) error {
	err := json.NewDecoder(r.Body).Decode(v)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("bad JSON at %d", syntax.Offset)
	}
	return err
}

func Reworded(w http.ResponseWriter, r *http.Request) {
	if err := read(r, new(order)); err != nil {
		http.Error(w, err.Error(), 400) // want "leakcheck/input"
	}
	http.Error(w, "give an address like 192.168.0.1 or 10.0.0.1", 400)
}

const production = false

func BuildFlag(w http.ResponseWriter, _ *http.Request) {
	err := store.Ping()
	if !production {
		http.Error(w, fmt.Sprintf("%+v", err), 500)
		return
	}
	http.Error(w, err.Error(), 500) // want "leakcheck/error"
}

func BuiltBeforeTest(w http.ResponseWriter, r *http.Request) {
	err := store.Find(r.URL.Path)
	body := page400{Message: "failed: " + err.Error()}
	if !errors.Is(err, store.ErrNotFound) {
		body = page400{Message: "failed"}
	}
	w.WriteHeader(400)
	json.NewEncoder(w).Encode(body)
}
