// Package always has one helper that answers 200, whatever its callers pass.
package always

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
)

const (
	CodeSuccess = 20000
	CodeSoldOut = 81001
	CodeTooLate = 81002
)

type body struct {
	Code int    `json:"code"`
	Msg  string `json:"msg"`
}

func done(w http.ResponseWriter) { json.NewEncoder(w).Encode(body{CodeSuccess, "Done"}) }

func fail(w http.ResponseWriter, code int) {
	json.NewEncoder(w).Encode(body{code, "It failed"}) // want "httpmapping/success"
}

func Buy(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("gig") {
	case "full":
		fail(w, CodeSoldOut)
	case "past":
		fail(w, CodeTooLate)
	default:
		done(w)
	}
}

func Notes(w http.ResponseWriter, r *http.Request) {
	notes, err := os.ReadFile("notes.txt")
	if err != nil {
		fmt.Fprintln(w, "no notes:", err) // want "an error is sent with status 200"
		return
	}
	w.Write(notes)
}

func Purge(w http.ResponseWriter, r *http.Request) {
	failed := map[string]string{}
	for _, name := range []string{"a", "b"} {
		if err := os.Remove(name); err != nil {
			failed[name] = err.Error()
		}
	}
	json.NewEncoder(w).Encode(failed)
}
