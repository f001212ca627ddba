// A malformed request is no server error, and a database that is down is no missing record.
package main

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http"
	"os"
	"strconv"
)

var db *sql.DB

func plot(w http.ResponseWriter, r *http.Request) {
	id, err := strconv.Atoi(r.PathValue("id"))
	if err != nil {
		http.Error(w, "Internal error", 500) // want `httpmapping/blame`
		return
	}
	var owner string
	if err := db.QueryRow("SELECT owner FROM plots WHERE id = ?", id).Scan(&owner); err != nil {
		http.Error(w, "No such plot", 404) // want `httpmapping/blame`
		return
	}
	fmt.Fprintln(w, owner)
}

func apply(w http.ResponseWriter, r *http.Request) {
	var form struct{ Name string }
	if err := json.NewDecoder(r.Body).Decode(&form); err != nil {
		http.Error(w, "Internal error", 500) // want `httpmapping/blame`
		return
	}
	w.WriteHeader(http.StatusCreated)
}

func rent(w http.ResponseWriter, r *http.Request) {
	var due int
	err := db.QueryRow("SELECT due FROM rents WHERE id = ?", r.PathValue("id")).Scan(&due)
	if errors.Is(err, sql.ErrNoRows) {
		http.Error(w, "No such plot", 404)
		return
	} else if err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	fmt.Fprintln(w, due)
}

// What is parsed here is the server's own.
func rules(w http.ResponseWriter, r *http.Request) {
	limit, err := strconv.Atoi(os.Getenv("PLOT_LIMIT"))
	if err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	data, _ := os.ReadFile("rules/" + r.PathValue("year"))
	var list []string
	if err := json.Unmarshal(data, &list); err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	fmt.Fprintln(w, limit, list)
}

// A sign-in gives one answer for every failure, on purpose.
func signIn(w http.ResponseWriter, r *http.Request) {
	var id int
	if err := db.QueryRow("SELECT id FROM keys WHERE key = ?", r.FormValue("key")).Scan(&id); err != nil {
		http.Error(w, "Wrong key", 401)
		return
	}
	fmt.Fprintln(w, id)
}

// The body is another server's.
func weather(w http.ResponseWriter, r *http.Request) {
	resp, err := http.Get("https://weather.example/" + r.FormValue("day"))
	if err != nil {
		http.Error(w, "No forecast", 502)
		return
	}
	defer resp.Body.Close()
	var rain bool
	if err := json.NewDecoder(resp.Body).Decode(&rain); err != nil {
		http.Error(w, "No forecast", 502)
		return
	}
	fmt.Fprintln(w, rain)
}

func main() {
	http.HandleFunc("GET /plots/{id}", plot)
	http.HandleFunc("GET /plots/{id}/rent", rent)
	http.HandleFunc("POST /applications", apply)
	http.HandleFunc("GET /rules/{year}", rules)
	http.HandleFunc("POST /session", signIn)
	http.HandleFunc("GET /weather", weather)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
