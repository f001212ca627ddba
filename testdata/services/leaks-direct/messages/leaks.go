// Package messages sends constant error messages.
package messages

import "net/http"

func privateAddress(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, "cannot reach 10.0.3.17:5432", http.StatusServiceUnavailable) // want "leakcheck/message"
}

func privateNetwork(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, "only 192.168.40.0/24 may call this", http.StatusForbidden) // want "leakcheck/message"
}

func statement(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, "SELECT id, total FROM orders WHERE id = $1 failed", http.StatusInternalServerError) // want "leakcheck/message"
}

func serverPath(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, "cannot read /etc/bookshop/prices.yaml", http.StatusInternalServerError) // want "leakcheck/message"
}

func connectionString(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, "postgres://shop@db.example.com:5432/orders is down", http.StatusServiceUnavailable) // want "leakcheck/message"
}
