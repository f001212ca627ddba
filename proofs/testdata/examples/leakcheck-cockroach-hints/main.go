// Hints, and the message of HandledWithMessage, hold only the text that was given for them.
package main

import (
	"log"
	"net/http"
	"os"

	"github.com/cockroachdb/errors"
)

func enrol(w http.ResponseWriter, _ *http.Request) {
	if err := os.Mkdir("pupil", 0o700); err != nil {
		err = errors.WithHint(err, "try again tomorrow")
		log.Print(err)
		http.Error(w, errors.FlattenHints(err), http.StatusConflict)
	}
}

func withdraw(w http.ResponseWriter, _ *http.Request) {
	if err := os.Remove("pupil"); err != nil {
		http.Error(w, errors.HandledWithMessage(err, "nobody is enrolled").Error(), http.StatusNotFound)
	}
}

func report(w http.ResponseWriter, _ *http.Request) {
	if _, err := os.Stat("pupil"); err != nil {
		http.Error(w, errors.WithHint(err, "enrol first").Error(), http.StatusNotFound) // want `leakcheck/error`
	}
}

func main() {
	http.HandleFunc("/enrol", enrol)
	http.HandleFunc("/withdraw", withdraw)
	http.HandleFunc("/report", report)
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", nil))
}
