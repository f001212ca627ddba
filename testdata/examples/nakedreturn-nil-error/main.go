// A failure is answered with an error that is nil on that path, and the responder calls a method on it.
package main

import (
	"errors"
	"log"
	"net/http"
	"os"
	"strconv"
)

var errEmpty = errors.New("the hive is empty")

func refuse(w http.ResponseWriter, status int, err error) {
	log.Print(err.Error())
	http.Error(w, http.StatusText(status), status)
}

// The cause is optional here.
func decline(w http.ResponseWriter, status int, cause error) {
	if cause != nil {
		log.Print(cause)
	}
	http.Error(w, http.StatusText(status), status)
}

func hive(w http.ResponseWriter, r *http.Request) {
	data, err := os.ReadFile("hive")
	if err != nil {
		refuse(w, 500, err)
		return
	}
	if len(data) == 0 {
		refuse(w, 409, err) // want `nakedreturn/nil`
		return
	}
	if closeErr := os.Remove("lid"); closeErr != nil {
		refuse(w, 500, err) // want `nakedreturn/nil`
		return
	}
	w.Write(data)
}

func frames(w http.ResponseWriter, r *http.Request) {
	n, err := strconv.Atoi(r.FormValue("n"))
	if err != nil || n < 1 {
		refuse(w, 400, err) // want `nakedreturn/nil`
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func supers(w http.ResponseWriter, r *http.Request) {
	n, err := strconv.Atoi(r.FormValue("n"))
	if err != nil || n < 1 {
		decline(w, 400, err)
		return
	}
	if n > 5 {
		decline(w, 409, nil)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

// The error is set again on the way.
func honey(w http.ResponseWriter, r *http.Request) {
	data, err := os.ReadFile("honey")
	if err == nil && len(data) == 0 {
		err = errEmpty
	}
	if err != nil {
		refuse(w, 500, err)
		return
	}
	sweep := func() { err = os.Remove("wax") }
	if sweep(); err != nil {
		refuse(w, 500, err)
		return
	}
	w.Write(data)
}

func queen() (string, error) {
	if name := os.Getenv("QUEEN"); name != "" {
		return name, nil
	}
	return "", errEmpty
}

// The result is empty only when there is an error.
func royal(w http.ResponseWriter, r *http.Request) {
	name, err := queen()
	if name == "" {
		refuse(w, 404, err)
		return
	}
	w.Write([]byte(name))
}

func main() {
	http.HandleFunc("/hive", hive)
	http.HandleFunc("/frames", frames)
	http.HandleFunc("/supers", supers)
	http.HandleFunc("/honey", honey)
	http.HandleFunc("/royal", royal)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
