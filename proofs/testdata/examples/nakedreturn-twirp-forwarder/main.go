// Plain handlers answer in Twirp's format, one of them through a function that only forwards the error.
package main

import (
	"net/http"
	"os"

	"github.com/twitchtv/twirp"
)

func menu(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("day") == "" {
		twirp.WriteError(w, twirp.RequiredArgumentError("day"))
		return
	}
	data, err := os.ReadFile("menu.txt")
	if err != nil {
		twirp.WriteError(w, err) // want `nakedreturn/raw`
		return
	}
	w.Write(data)
}

func reject(w http.ResponseWriter, err error) {
	w.Header().Set("Cache-Control", "no-store")
	twirp.WriteError(w, err)
}

func sellOut(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("menu.txt"); err != nil {
		reject(w, err) // want `nakedreturn/raw`
	}
}

func main() {
	http.HandleFunc("/menu", menu)
	http.HandleFunc("/sold-out", sellOut)
	http.ListenAndServe("localhost:8080", nil)
}
