// Package fields leaves values in a struct that lives as long as the request.
package fields

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http"
	"os"
)

type refusal struct {
	Code   string `json:"code"`
	Status int    `json:"-"`
}

func (r *refusal) Error() string { return r.Code }

func respond(w http.ResponseWriter, err error) {
	known, ok := err.(*refusal)
	if !ok {
		known = &refusal{"unknown", http.StatusInternalServerError}
	}
	w.WriteHeader(known.Status)
	_ = json.NewEncoder(w).Encode(known)
}

// A visit is given to the handler.
type visit struct {
	fault, logged error
	all           []error
	masked        string
	notes         map[string]string
	reply         struct{ Text string }
}

func (v *visit) stop(err error) { v.fault = err }

func (v *visit) send(w http.ResponseWriter) {
	for _, err := range v.all {
		respond(w, err)
	}
}

func attend(handle func(*visit, *http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		v := &visit{notes: map[string]string{}}
		defer v.send(w)
		handle(v, r)
		log.Print(v.logged, v.masked, v.notes["filed"])
		v.masked = "Try again later"
		if v.fault != nil {
			respond(w, v.fault)
			return
		}
		http.Error(w, v.masked+v.notes["shown"]+v.reply.Text, http.StatusInternalServerError)
	}
}

func direct(v *visit, r *http.Request) {
	err := os.Remove("a")
	v.logged = err
	v.fault = err // want `raw error from os.Remove .* leaves handler direct.*nakedreturn/raw`
}

func bySetter(v *visit, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		v.stop(err) // want `nakedreturn/raw`
		return
	}
	if r.FormValue("wrap") != "" {
		v.stop(fmt.Errorf("late: %w", &refusal{"late", http.StatusConflict})) // want `nakedreturn/lost`
		return
	}
	v.stop(&refusal{"gone", http.StatusGone})
}

func appended(v *visit, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		v.all = append(v.all, err) // want `nakedreturn/raw`
		v.all = append(v.all, &refusal{"gone", http.StatusGone})
	}
}

func collected(v *visit, r *http.Request) {
	v.all = []error{&refusal{"gone", http.StatusGone}}
}

func parts(v *visit, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		v.masked = err.Error()
		v.notes["shown"] = err.Error() // want `leakcheck/error`
		v.notes["filed"] = err.Error()
		v.reply.Text = err.Error() // want `leakcheck/error`
	}
}

// A slip is kept in the context, and encoded whole.
type slip struct {
	Shown string `json:"shown"`
	filed string
	cause error
}

type slipKey struct{}

func slipOf(ctx context.Context) *slip { return ctx.Value(slipKey{}).(*slip) }

var errClosed = errors.New("closed for the night")

func withSlip(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s := &slip{}
		next(w, r.WithContext(context.WithValue(r.Context(), slipKey{}, s)))
		if errors.Is(s.cause, errClosed) {
			http.Error(w, s.cause.Error(), http.StatusConflict)
			return
		}
		w.WriteHeader(http.StatusInternalServerError)
		_ = json.NewEncoder(w).Encode(s)
	}
}

func kept(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		s := slipOf(r.Context())
		s.filed, s.cause = err.Error(), err
		s.Shown = err.Error() // want `leakcheck/error`
	}
}

// A job outlives the request, so what one is told says nothing of the one that is shown.
type job struct{ Outcome string }

var jobs = map[string]*job{}

func Work(j *job) {
	if err := os.Remove("a"); err != nil {
		j.Outcome = err.Error()
	}
}

func withJob(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		next(w, r)
		_ = json.NewEncoder(w).Encode(jobs[r.URL.Path])
	}
}

func Routes(mux *http.ServeMux) {
	mux.Handle("/direct", attend(direct))
	mux.Handle("/setter", attend(bySetter))
	mux.Handle("/appended", attend(appended))
	mux.Handle("/collected", attend(collected))
	mux.Handle("/parts", attend(parts))
	mux.Handle("/kept", withJob(withSlip(kept)))
}
