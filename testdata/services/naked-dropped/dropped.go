// Package dropped answers with server errors, and sometimes forgets why.
package dropped

import (
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"os"
)

type Fault struct {
	Code    int      `json:"code"`
	Message string   `json:"message"`
	More    []string `json:"more"`
	Status  int      `json:"-"`
	note    string
	cause   error
}

func (f *Fault) Error() string { return f.Message }

func broken(cause error, message string, more ...string) *Fault {
	return &Fault{Code: 2001, Status: 500, Message: message, More: more, cause: cause}
}

func answer(w http.ResponseWriter, err error) {
	fault := broken(err, "Something went wrong")
	errors.As(err, &fault)
	log.Print(fault.note, fault.cause)
	w.WriteHeader(fault.Status)
	json.NewEncoder(w).Encode(fault)
}

func Forgotten(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("reel"); err != nil {
		answer(w, broken(nil, "No reel")) // want `error from os.Remove .* is answered with status 500 and then dropped.*nakedreturn/dropped`
	}
}

func UsedElsewhere(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("reel"); err != nil {
		if os.IsNotExist(err) {
			log.Print(err)
			return
		}
		http.Error(w, "no reel", 502) // want `nakedreturn/dropped`
	}
}

func shrug(w http.ResponseWriter, _ error) { w.WriteHeader(500) }

func IgnoredByHelper(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("reel"); err != nil {
		shrug(w, err) // want `nakedreturn/dropped`
	}
}

func Rewind() error {
	if err := os.Remove("reel"); err != nil {
		return broken(nil, "No reel") // want `nakedreturn/dropped`
	}
	return nil
}

func Kept(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("reel"); err != nil {
		answer(w, broken(err, "No reel"))
	}
}

func LoggedAfterwards(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("reel"); err != nil {
		w.WriteHeader(500)
		log.Print(err)
	}
}

func LoggedOnTheWayOut(w http.ResponseWriter, r *http.Request) {
	var err error
	defer func() { log.Print(err) }()
	if err = os.Remove("reel"); err != nil {
		w.WriteHeader(500)
	}
}

func splice() error {
	if err := os.Remove("reel"); err != nil {
		log.Print(err)
		return err
	}
	return nil
}

func LoggedBelow(w http.ResponseWriter, r *http.Request) {
	if err := splice(); err != nil {
		w.WriteHeader(500)
	}
}

func Identified(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("reel"); err != nil {
		if errors.Is(err, os.ErrPermission) {
			http.Error(w, "the booth is locked", 503)
		}
	}
}

func ClientsFault(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		w.WriteHeader(400)
	}
}
