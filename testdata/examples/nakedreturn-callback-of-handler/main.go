// A literal that a handler gives to a helper is no handler. Its error leaves where the handler returns it.
package main

import (
	"encoding/json"
	"errors"
	"net/http"
)

type Failure struct {
	Status, Code int
}

func (f *Failure) Error() string { return "failure" }

func answer(next func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		f := &Failure{500, 50001}
		if err := next(w, r); err != nil {
			errors.As(err, &f)
			w.WriteHeader(f.Status)
			json.NewEncoder(w).Encode(f)
		}
	}
}

type tide struct{ Height float64 }

func stream(w http.ResponseWriter, r *http.Request, encode func(*tide) ([]byte, error)) error {
	if r.FormValue("port") == "" {
		return &Failure{400, 40001}
	}
	data, err := encode(&tide{})
	if err != nil {
		return err
	}
	w.Write(data)
	return nil
}

func tides(w http.ResponseWriter, r *http.Request) error {
	encode := func(t *tide) ([]byte, error) {
		return json.Marshal(t)
	}
	return stream(w, r, encode) // want `nakedreturn/raw`
}

func main() {
	http.Handle("GET /tides", answer(tides))
	http.ListenAndServe("localhost:8080", nil)
}
