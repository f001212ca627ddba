// Package origin tells errors that the request causes from all others.
package origin

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"time"
)

type order struct {
	Book string `json:"book"`
}

func decodedBody(w http.ResponseWriter, r *http.Request) {
	var o order
	if err := json.NewDecoder(r.Body).Decode(&o); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "leakcheck/input"
	}
}

func parsedForm(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		http.Error(w, "bad form: "+err.Error(), http.StatusBadRequest) // want "leakcheck/input"
	}
}

// The origin decides, not the status.
func inputUnder500(w http.ResponseWriter, r *http.Request) {
	if _, err := time.Parse(time.DateOnly, r.PathValue("day")); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/input"
	}
}

func pageOf(r *http.Request) (int, error) {
	page, err := strconv.Atoi(r.URL.Query().Get("page"))
	if err != nil {
		return 0, fmt.Errorf("page: %w", err)
	}
	return page, nil
}

func parsedByCallee(w http.ResponseWriter, r *http.Request) {
	if _, err := pageOf(r); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "leakcheck/input"
	}
}

func echoedValue(w http.ResponseWriter, r *http.Request) {
	if _, err := pageOf(r); err != nil {
		http.Error(w, fmt.Sprintf("%q is no page number", r.URL.Query().Get("page")), http.StatusBadRequest)
	}
}
