// An arm that panics on a programmer's mistake says nothing about whether the request has been answered.
package main

import (
	"fmt"
	"log"
	"net/http"
	"strconv"
)

func scan(w http.ResponseWriter, r *http.Request, name string, into any) (err error) {
	switch p := into.(type) {
	case *int:
		*p, err = strconv.Atoi(r.FormValue(name))
	case *string:
		*p = r.FormValue(name)
	default:
		panic("scan cannot fill this type")
	}
	if err != nil {
		http.Error(w, "A parameter is malformed", 400)
	}
	return err
}

func table(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("port") == "" {
		http.Error(w, "Name a port", 400) // want `httpmapping/twice`
	}
	var days int
	if scan(w, r, "days", &days) != nil {
		return
	}
	fmt.Fprintln(w, "tides for", days, "days")
}

// This panic is how the request ends.
func chart(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("port") == "" {
		http.Error(w, "Name a port", 400)
		panic(http.ErrAbortHandler)
	}
	fmt.Fprintln(w, "chart")
}

func main() {
	http.HandleFunc("/table", table)
	http.HandleFunc("/chart", chart)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
