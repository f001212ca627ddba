// Package guards shows details in debug mode only, or means to.
package guards

import (
	"net/http"
	"runtime/debug"

	"example.com/parcels/store"
)

// Config holds the settings of the server.
var Config struct {
	Debug   bool
	Mode    string
	Metrics bool
}

func debugSide(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		if Config.Debug {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		http.Error(w, "internal error", http.StatusInternalServerError)
	}
}

func otherSide(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		if Config.Debug {
			http.Error(w, err.Error()+string(debug.Stack()), http.StatusInternalServerError)
		} else {
			http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
		}
	}
}

func afterEarlyReturn(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		if Config.Mode == "release" {
			http.Error(w, "internal error", http.StatusInternalServerError)
			return
		}
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func inverted(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil && !Config.Debug {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}

func unrelatedFlag(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil && Config.Metrics {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
	}
}
