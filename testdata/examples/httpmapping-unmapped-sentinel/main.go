// One handler answers a sentinel with 404, which shows that it is the client's fault. Others let it fall to 500.
package main

import (
	"errors"
	"log"
	"net/http"

	"example.com/stables/store"
)

func horse(w http.ResponseWriter, r *http.Request) {
	data, err := store.Horse(r.PathValue("name"))
	if errors.Is(err, store.ErrNoHorse) {
		http.NotFound(w, r)
		return
	}
	if err != nil { // ErrCorrupt is a client's fault nowhere.
		http.Error(w, "Internal error", 500)
		return
	}
	w.Write(data)
}

func photo(w http.ResponseWriter, r *http.Request) {
	data, err := store.Horse(r.PathValue("name"))
	if err != nil {
		http.Error(w, "Internal error", 500) // want `httpmapping/unmapped`
		return
	}
	w.Write(data)
}

// The sentinel is wrapped, so == never holds.
func pedigree(w http.ResponseWriter, r *http.Request) {
	data, err := store.Pedigree(r.PathValue("name"))
	if err == store.ErrNoHorse { // want `httpmapping/unmapped`
		http.NotFound(w, r)
		return
	} else if err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	w.Write(data)
}

// The test is for a sentinel that cannot arrive, in place of the one that can.
func stall(w http.ResponseWriter, r *http.Request) {
	data, err := store.Horse(r.PathValue("name"))
	if errors.Is(err, store.ErrNoStall) { // want `httpmapping/unmapped`
		http.NotFound(w, r)
		return
	} else if err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	w.Write(data)
}

// The server chose this name, so it is the server's fault if there is no such horse.
func mascot(w http.ResponseWriter, r *http.Request) {
	data, err := store.Horse("mascot")
	if err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	w.Write(data)
}

// The record was written a moment ago.
func add(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	if store.Add(name) != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	data, err := store.Horse(name)
	if err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	w.Write(data)
}

// Here a missing horse is no failure.
func free(w http.ResponseWriter, r *http.Request) {
	_, err := store.Horse(r.PathValue("name"))
	if err != nil && !errors.Is(err, store.ErrNoHorse) {
		http.Error(w, "Internal error", 500)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

// The author saw the sentinel and chose 500.
func audit(w http.ResponseWriter, r *http.Request) {
	if _, err := store.Horse(r.PathValue("name")); errors.Is(err, store.ErrNoHorse) {
		http.Error(w, "The register and the stable disagree", 500)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func main() {
	http.HandleFunc("GET /horses/{name}", horse)
	http.HandleFunc("PUT /horses/{name}", add)
	http.HandleFunc("GET /horses/{name}/photo", photo)
	http.HandleFunc("GET /horses/{name}/pedigree", pedigree)
	http.HandleFunc("GET /horses/{name}/stall", stall)
	http.HandleFunc("GET /horses/{name}/free", free)
	http.HandleFunc("GET /horses/{name}/audit", audit)
	http.HandleFunc("GET /mascot", mascot)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
