// A variable starts with a default, and a helper fills it through a pointer. Branches on it are not dead.
package main

import (
	"database/sql"
	"fmt"
	"log"
	"net/http"
	"os"
	"strconv"
)

var db *sql.DB

func param(r *http.Request, name string, into any) {
	text := r.FormValue(name)
	if text == "" {
		return
	}
	switch p := into.(type) {
	case *int:
		*p, _ = strconv.Atoi(text)
	case *string:
		*p = text
	}
}

func one(query string, into ...any) error { return db.QueryRow(query).Scan(into...) }

func trees(w http.ResponseWriter, r *http.Request) {
	page := 1
	param(r, "page", &page)
	if page > 1 {
		if _, err := os.Stat("later-pages"); err != nil {
			http.Error(w, err.Error(), 500) // want `leakcheck/error`
			return
		}
	}
	fmt.Fprintln(w, "page", page)
}

func harvest(w http.ResponseWriter, r *http.Request) {
	crates := 0
	if one("SELECT count(*) FROM crates", &crates) != nil || crates == 0 {
		http.Error(w, "There is nothing to ship", 409)
		return
	}
	if _, err := db.Exec("DELETE FROM crates"); err != nil {
		http.Error(w, err.Error(), 500) // want `leakcheck/error`
	}
}

// Nothing can change this one.
func season(w http.ResponseWriter, r *http.Request) {
	tries := 1
	if _, err := os.Stat("season"); err != nil && tries > 1 {
		http.Error(w, err.Error(), 500)
	}
}

func main() {
	http.HandleFunc("/trees", trees)
	http.HandleFunc("/harvest", harvest)
	http.HandleFunc("/season", season)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
