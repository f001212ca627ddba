// A prepared message reaches the client like any other.
package main

import (
	"log"
	"net/http"
	"os"

	"github.com/gorilla/websocket"
)

var upgrader websocket.Upgrader

func board(w http.ResponseWriter, r *http.Request) {
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return
	}
	defer conn.Close()
	if _, err := os.Stat("departures.txt"); err != nil {
		notice, _ := websocket.NewPreparedMessage(websocket.TextMessage, []byte(err.Error()))
		conn.WritePreparedMessage(notice) // want `leakcheck/error`
	}
}

func main() { log.Fatal(http.ListenAndServe("127.0.0.1:8080", http.HandlerFunc(board))) }
