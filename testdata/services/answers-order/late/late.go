// Package late sends failures under a 2xx status without saying so.
package late

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"

	"example.com/order/web"
)

func AfterBody(w http.ResponseWriter, r *http.Request) {
	fmt.Fprint(w, "booked")
	if err := os.Remove("hold"); err != nil {
		http.Error(w, "not booked", 500) // want `status 500 comes too late, as the answer has begun with a 2xx status .late/late.go:14.*httpmapping/success`
	}
}

func AfterStatus(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(201)
	if err := os.Remove("hold"); err != nil {
		web.Refuse(w, 409) // want `comes too late`
	}
}

func BodyFirst(w http.ResponseWriter, r *http.Request) {
	fmt.Fprint(w, "sold out") // want `this body is sent with a 2xx status, as status 410 comes after it`
	w.WriteHeader(410)
}

func Streamed(w http.ResponseWriter, r *http.Request) {
	fmt.Fprint(w, "first reel")
	w.(http.Flusher).Flush()
	if err := os.Remove("reel"); err != nil {
		http.Error(w, "no second reel", 500)
	}
}

func OnAnotherPath(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength > 0 {
		fmt.Fprint(w, "booked")
	}
	if r.ContentLength == 0 {
		web.Refuse(w, 400)
	}
}

func guarded(w http.ResponseWriter, v any) {
	fmt.Fprint(w, ")]}',")
	json.NewEncoder(w).Encode(v) // want `an error is sent with status 200`
}

func BehindPrefix(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("hold"); err != nil {
		guarded(w, map[string]string{"error": err.Error()})
	}
}
