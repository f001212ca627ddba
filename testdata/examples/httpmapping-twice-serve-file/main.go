// ServeFile sends the file after the refusal, since the return is missing.
package main

import (
	"log"
	"net/http"
)

func payslip(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("X-Staff") == "" {
		http.Error(w, "staff only", http.StatusForbidden) // want `httpmapping/twice`
	}
	http.ServeFile(w, r, "payslip.pdf")
}

func handbook(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("X-Staff") == "" {
		http.Error(w, "staff only", http.StatusForbidden)
		return
	}
	http.ServeFile(w, r, "handbook.pdf")
}

func main() {
	http.HandleFunc("/payslip", payslip)
	http.HandleFunc("/handbook", handbook)
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", nil))
}
