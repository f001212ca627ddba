package api

import (
	"io"
	"log"
	"net/http"
)

const pricesURL = "https://prices.example.com/seats"

func relayedBody(w http.ResponseWriter, _ *http.Request) {
	resp, err := http.Get(pricesURL)
	if err != nil {
		http.Error(w, "prices are unavailable", http.StatusBadGateway)
		return
	}
	defer resp.Body.Close()
	body, _ := io.ReadAll(resp.Body)
	if resp.StatusCode != http.StatusOK {
		http.Error(w, string(body), http.StatusBadGateway) // want "leakcheck/upstream"
		return
	}
	w.Write(body)
}

func relayedStatus(w http.ResponseWriter, _ *http.Request) {
	resp, err := http.Get(pricesURL)
	if err != nil {
		// No service has answered, so this is an ordinary error.
		http.Error(w, err.Error(), http.StatusBadGateway) // want "leakcheck/error"
		return
	}
	defer resp.Body.Close()
	if resp.StatusCode >= http.StatusBadRequest {
		http.Error(w, "prices answered "+resp.Status, http.StatusBadGateway) // want "leakcheck/upstream"
	}
}

func loggedBody(w http.ResponseWriter, _ *http.Request) {
	resp, err := http.Get(pricesURL)
	if err != nil {
		http.Error(w, "prices are unavailable", http.StatusBadGateway)
		return
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		body, _ := io.ReadAll(resp.Body)
		log.Printf("prices answered %s: %s", resp.Status, body)
		http.Error(w, "prices are unavailable", http.StatusBadGateway)
		return
	}
	io.Copy(w, resp.Body)
}
