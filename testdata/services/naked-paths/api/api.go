// Package api lets errors out by many paths.
package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync"

	"example.com/routes/errs"
	"example.com/routes/repo"
)

type Server struct {
	Orders repo.Repo[int]
	Check  func() error
}

type route struct {
	path  string
	serve func(http.ResponseWriter, *http.Request) error
}

// ServeHTTP looks the code up itself.
func (rt route) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var coder errs.Coder = errs.Internal
	if err := rt.serve(w, r); err != nil {
		errors.As(err, &coder)
		http.Error(w, fmt.Sprint(coder.Code()), 500)
	}
}

func (s *Server) Routes() http.Handler {
	mux := http.NewServeMux()
	for _, rt := range []route{
		{"/get", s.get}, {"/drop", s.drop}, {"/check", s.check}, {"/recovered", recovered}, {"/copied", copied}, {"/closed", closed}, {"/again", s.again}, {"/sent", sent},
		{"/literal", func(http.ResponseWriter, *http.Request) error {
			return repo.Ping() // want "nakedreturn/raw"
		}},
	} {
		mux.Handle(rt.path, rt)
	}
	return mux
}

func (s *Server) get(_ http.ResponseWriter, r *http.Request) error {
	_, err := s.Orders.Get(r.URL.Path)
	return err // want "nakedreturn/raw"
}

// again leaves the fault to the handler that has it.
func (s *Server) again(w http.ResponseWriter, r *http.Request) error { return s.get(w, r) }

func (s *Server) drop(_ http.ResponseWriter, r *http.Request) error { return s.Orders.Drop(r.URL.Path) }

func (s *Server) check(http.ResponseWriter, *http.Request) error {
	return s.Check() // want "nakedreturn/raw"
}

func recovered(http.ResponseWriter, *http.Request) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("panic: %v", v) // want "nakedreturn/raw"
		}
	}()
	return errs.Missing
}

func closed(_ http.ResponseWriter, r *http.Request) (err error) {
	defer func() {
		if closeErr := r.Body.Close(); err == nil {
			err = closeErr // want "nakedreturn/raw"
		}
	}()
	return nil
}

func send(w http.ResponseWriter, body any) error {
	data, err := json.Marshal(body)
	if err != nil {
		return fmt.Errorf("encode: %w", err)
	}
	_, err = w.Write(data)
	return err
}

func sent(w http.ResponseWriter, r *http.Request) error {
	if _, err := json.Marshal(r.Header); err != nil {
		return err // want "nakedreturn/raw"
	}
	return send(w, r.Header)
}

func copied(w http.ResponseWriter, r *http.Request) error {
	_, err := io.Copy(w, r.Body)
	return err
}

func Wrappers(w http.ResponseWriter, _ *http.Request) {
	errs.Respond(w, errs.Missing)
	errs.Respond(w, fmt.Errorf("a: %w", fmt.Errorf("b: %w", errs.Missing)))
	errs.Respond(w, fmt.Errorf("a: %w", fmt.Errorf("b: %v", errs.Missing))) // want "nakedreturn/lost"
	errs.Respond(w, fmt.Errorf("%w: %v", errs.Missing, repo.Ping()))
	errs.Respond(w, &errs.Step{Err: errs.Missing})
	errs.Respond(w, &errs.Opaque{Err: errs.Missing}) // want "nakedreturn/lost"
	errs.Respond(w, &errs.Step{Err: repo.Ping()})    // want "nakedreturn/raw"
	errs.Respond(w, errs.ErrBusy)
	errs.Respond(w, errs.ErrGone) // want "nakedreturn/raw"
	errs.RespondAs(w, errs.Missing, repo.Ping())
}

func Recursion(w http.ResponseWriter, _ *http.Request) {
	errs.Respond(w, repo.Even(4)) // want "nakedreturn/raw"
	errs.Respond(w, repo.Odd(3))  // want "nakedreturn/raw"
}

func Built(w http.ResponseWriter, _ *http.Request) {
	status, body := errs.BodyOf(repo.Ping()) // want "nakedreturn/raw"
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func Deferred(w http.ResponseWriter, _ *http.Request) {
	var err error
	defer func() {
		errs.Respond(w, err) // want "nakedreturn/raw"
	}()
	err = repo.Ping()
}

func fail(w http.ResponseWriter, step string, err error) {
	errs.Respond(w, fmt.Errorf("%s: %w", step, err))
}

func failCoded(w http.ResponseWriter, err error) { errs.Respond(w, errs.Wrap(err, errs.Internal)) }

func Forwarded(w http.ResponseWriter, _ *http.Request) {
	fail(w, "ping", repo.Ping()) // want "nakedreturn/raw"
	fail(w, "ping", errs.Missing)
	failCoded(w, repo.Ping())
	local := func(err error) { errs.Respond(w, err) }
	local(repo.Ping()) // want "nakedreturn/raw"
	local(errs.Missing)
}

type job struct{ err error }

func (j *job) run() { j.err = repo.Ping() }

func Fields(w http.ResponseWriter, _ *http.Request) {
	var j job
	j.run()
	errs.Respond(w, j.err) // want "nakedreturn/raw"
	var once sync.Once
	var err error
	once.Do(func() { err = repo.Ping() })
	errs.Respond(w, err) // want "nakedreturn/raw"
}

func ensure(err error) error {
	if _, ok := err.(errs.Coder); ok || err == nil {
		return err
	}
	return errs.Wrap(err, errs.Internal)
}

func (s *Server) Ensured(w http.ResponseWriter, _ *http.Request) {
	errs.Respond(w, ensure(repo.Ping()))
	err := repo.Ping()
	for i := 0; i < 3 && err != nil; i++ {
		err = s.Orders.Drop("")
	}
	if err != nil {
		errs.Respond(w, errs.Wrap(err, errs.Internal))
	}
}
