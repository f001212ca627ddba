// The responder sends only the texts that have the prefix of the project's assertions. No library's error has that.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"
)

const refused = "refused: "

func must(holds bool, why string) {
	if !holds {
		panic(refused + why)
	}
}

type Failure struct {
	Code int
	text string
}

func (f *Failure) Error() string { return f.text }

func fail(w http.ResponseWriter, err error) {
	var f *Failure
	if !errors.As(err, &f) {
		w.WriteHeader(http.StatusInternalServerError)
		return
	}
	message := f.Error()
	if !strings.Contains(message, refused) {
		message = "try again later"
	}
	w.WriteHeader(http.StatusInternalServerError)
	json.NewEncoder(w).Encode(map[string]any{"code": f.Code, "message": message})
}

func moor(berth string) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = &Failure{Code: 7101, text: fmt.Sprint(v)} // want `leakcheck/panic`
		}
	}()
	must(berth != "", "name a berth")
	if err := os.Mkdir(berth, 0o700); err != nil {
		return &Failure{Code: 7102, text: err.Error()}
	}
	return nil
}

func main() {
	http.HandleFunc("POST /berths", func(w http.ResponseWriter, r *http.Request) {
		if err := moor(r.FormValue("berth")); err != nil {
			fail(w, err)
		}
	})
	http.ListenAndServe("localhost:8080", nil)
}
