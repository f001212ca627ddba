package carried

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"strings"

	"example.com/parcels/reply"
	"example.com/parcels/store"
)

func mapEntry(w http.ResponseWriter, r *http.Request) {
	failures := map[string]string{}
	for _, id := range r.URL.Query()["id"] {
		if _, err := store.Load(id); err != nil {
			failures[id] = err.Error()
		}
	}
	reply.JSON(w, http.StatusMultiStatus, failures) // want "leakcheck/error"
}

func sliceElement(w http.ResponseWriter, r *http.Request) {
	var failures []string
	for _, id := range r.URL.Query()["id"] {
		if _, err := store.Load(id); err != nil {
			failures = append(failures, err.Error())
		}
	}
	if len(failures) > 0 {
		http.Error(w, strings.Join(failures, "\n"), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func otherSlice(w http.ResponseWriter, r *http.Request) {
	var ids, failures []string
	for _, id := range r.URL.Query()["id"] {
		if _, err := store.Load(id); err != nil {
			ids = append(ids, id)
			failures = append(failures, err.Error())
		}
	}
	log.Print(failures)
	reply.JSON(w, http.StatusMultiStatus, map[string]any{"failed": ids, "count": len(failures)})
}

func buffer(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		var page bytes.Buffer
		fmt.Fprintf(&page, "ping: %v", err)
		w.WriteHeader(http.StatusInternalServerError)
		page.WriteTo(w) // want "leakcheck/error"
	}
}

func marshalled(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		body, _ := json.Marshal(map[string]string{"error": err.Error()})
		w.WriteHeader(http.StatusInternalServerError)
		w.Write(body) // want "leakcheck/error"
	}
}
