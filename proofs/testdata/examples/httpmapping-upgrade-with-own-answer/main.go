// The upgrader leaves the answer to the handler.
package main

import (
	"log"
	"net/http"

	"github.com/gorilla/websocket"
)

var upgrader = websocket.Upgrader{Error: func(http.ResponseWriter, *http.Request, int, error) {}}

func watch(w http.ResponseWriter, r *http.Request) {
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		http.Error(w, "no socket", http.StatusBadRequest)
		return
	}
	conn.Close()
}

func main() {
	http.HandleFunc("GET /watch", watch)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
