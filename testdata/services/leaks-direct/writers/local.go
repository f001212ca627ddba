// Package writers sends error texts to writers that are not the response.
package writers

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"

	"example.com/bookshop/store"
)

func standardError(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		fmt.Fprintf(os.Stderr, "ping: %v\n", err)
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func auditFile(w http.ResponseWriter, _ *http.Request) {
	f, err := os.OpenFile("audit.log", os.O_APPEND|os.O_WRONLY, 0o600)
	if err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		return
	}
	defer f.Close()
	if err := store.Ping(); err != nil {
		json.NewEncoder(f).Encode(map[string]string{"error": err.Error()})
	}
}

func loggedBuffer(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		var entry, page bytes.Buffer
		entry.WriteString(err.Error())
		page.WriteString("internal error")
		log.Print(entry.String())
		http.Error(w, page.String(), http.StatusInternalServerError)
	}
}

func record(out io.Writer, err error) {
	fmt.Fprintln(out, "failure:", err)
}

func logWriter(w http.ResponseWriter, _ *http.Request) {
	if err := store.Ping(); err != nil {
		record(log.Writer(), err)
		w.WriteHeader(http.StatusInternalServerError)
	}
}

// Here the io.Writer is the response.
func responseAsWriter(w http.ResponseWriter, _ *http.Request) {
	var out io.Writer = w
	if err := store.Ping(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		fmt.Fprintln(out, "failure:", err) // want "leakcheck/error"
	}
}
