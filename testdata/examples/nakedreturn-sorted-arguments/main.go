// A constructor sorts its arguments by their types. Its default arm is for a bad call, and no call here is one.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
)

type (
	Step string
	Code int
)

const (
	NoKey    Code = 40401
	NoLocker Code = 50001
)

type Mishap struct {
	Code  Code `json:"code"`
	step  Step
	cause error
}

func (m *Mishap) Error() string { return string(m.step) }

func (m *Mishap) Unwrap() error { return m.cause }

func New(parts ...any) error {
	m := &Mishap{}
	for _, part := range parts {
		switch part := part.(type) {
		case Step:
			m.step = part
		case Code:
			m.Code = part
		case string:
			m.cause = errors.New(part)
		case error:
			m.cause = part
		default:
			return fmt.Errorf("bad call: %v", parts)
		}
	}
	return m
}

func answer(w http.ResponseWriter, err error) {
	m := &Mishap{Code: 50000}
	errors.As(err, &m)
	w.WriteHeader(int(m.Code) / 100)
	json.NewEncoder(w).Encode(m)
}

func open(name string) error {
	const step Step = "open"
	if name == "" {
		return New(step, NoKey, "no key")
	}
	if err := os.Remove(name); err != nil {
		return New(step, NoLocker, err)
	}
	return nil
}

func main() {
	http.HandleFunc("POST /open", func(w http.ResponseWriter, r *http.Request) {
		if err := open(r.FormValue("name")); err != nil {
			answer(w, err)
		}
	})
	http.HandleFunc("POST /clear", func(w http.ResponseWriter, _ *http.Request) {
		if err := os.RemoveAll("lockers"); err != nil {
			answer(w, err) // want `raw error from os.RemoveAll`
		}
	})
	http.ListenAndServe("localhost:0", nil)
}
