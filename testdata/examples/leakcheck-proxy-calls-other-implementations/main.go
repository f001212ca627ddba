// The guard has the methods of the locks that it guards, but is never in the table, so it never calls itself.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http"
	"os"
)

type Failure struct {
	Code int    `json:"code"`
	Text string `json:"text"`
}

func (f *Failure) Error() string { return f.Text }

type Lock interface{ Open() error }

type fileLock struct{}

func (fileLock) Open() error { return os.Remove("gate.lock") }

var locks = map[string]Lock{"north": fileLock{}}

type guard struct{ name string }

func (g guard) Open() (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("the lock panicked: %v", v)
		}
	}()
	if err = locks[g.name].Open(); err != nil {
		err = &Failure{Code: 6201, Text: err.Error()} // want `leakcheck/error`
	}
	return err
}

func guarded(name string) Lock { return guard{name} }

func pass(w http.ResponseWriter, r *http.Request) {
	err := guarded(r.FormValue("lock")).Open()
	if err == nil {
		return
	}
	f := &Failure{Code: 6200, Text: "Something went wrong"}
	if !errors.As(err, &f) {
		log.Print(err)
	}
	w.WriteHeader(http.StatusInternalServerError)
	json.NewEncoder(w).Encode(f)
}

func main() {
	http.HandleFunc("/pass", pass)
	http.ListenAndServe(":8080", nil)
}
