// This program asks its own service, and prints the clauses whose error gets no status.
package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"

	"github.com/twitchtv/twirp"
)

func handle(w http.ResponseWriter, r *http.Request) {
	switch r.URL.Query().Get("case") {
	case "none/status":
		twirp.WriteError(w, twirp.NotFoundError("no order"))
	case "none/wrapped":
		twirp.WriteError(w, fmt.Errorf("read: %w", twirp.NotFoundError("no order")))
	case "error/raw":
		twirp.WriteError(w, os.Remove("missing"))
	}
}

func main() {
	mux := http.NewServeMux()
	mux.HandleFunc("/", handle)
	for _, clause := range []string{"none/status", "none/wrapped", "error/raw"} {
		recorder := httptest.NewRecorder()
		mux.ServeHTTP(recorder, httptest.NewRequest("GET", "/?case="+clause, nil))
		if recorder.Code == http.StatusInternalServerError {
			fmt.Println(clause)
		}
	}
}
