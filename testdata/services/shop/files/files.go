package files

import (
	"net/http"
	"os"
)

func Logo(w http.ResponseWriter, r *http.Request) {
	data, err := os.ReadFile("logo.png")
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "leakcheck/error"
		return
	}
	w.Write(data)
}

func Health(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("data"); err != nil {
		//errlint:ignore leakcheck/error only operators reach this port
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func Ready(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("ready"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) //nolint:errlint // only operators reach this port
	}
}

func Empty(w http.ResponseWriter, r *http.Request) {
	// want +1 "errlint/directive"
	//errlint:ignore leekcheck there is no such analyzer
	w.WriteHeader(http.StatusNoContent)
}
