// More functions of the standard library that move text towards a response.
package main

import (
	"bytes"
	"compress/zlib"
	"encoding/json"
	"html/template"
	"log"
	"net/http"
	"os"
	"runtime/pprof"
)

func check() error {
	_, err := os.Stat("orchard")
	return err
}

func indented(w http.ResponseWriter, _ *http.Request) {
	if err := check(); err != nil {
		compact, _ := json.Marshal(map[string]string{"error": err.Error()})
		var pretty bytes.Buffer
		json.Indent(&pretty, compact, "", "  ")
		w.WriteHeader(http.StatusInternalServerError)
		w.Write(pretty.Bytes()) // want `leakcheck/error`
	}
}

func escaped(w http.ResponseWriter, _ *http.Request) {
	if err := check(); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		template.HTMLEscape(w, []byte(err.Error())) // want `leakcheck/error`
	}
}

func deflated(w http.ResponseWriter, _ *http.Request) {
	if err := check(); err != nil {
		w.Header().Set("Content-Encoding", "deflate")
		w.WriteHeader(http.StatusInternalServerError)
		packer := zlib.NewWriter(w)
		defer packer.Close()
		packer.Write([]byte(err.Error())) // want `leakcheck/error`
	}
}

func dumped(w http.ResponseWriter, _ *http.Request) {
	if check() != nil {
		w.WriteHeader(http.StatusInternalServerError)
		pprof.Lookup("goroutine").WriteTo(w, 2) // want `leakcheck/stack`
	}
}

func main() {
	http.HandleFunc("/indented", indented)
	http.HandleFunc("/escaped", escaped)
	http.HandleFunc("/deflated", deflated)
	http.HandleFunc("/dumped", dumped)
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", nil))
}
