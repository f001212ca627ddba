// A library that cannot accept a socket has answered the request by the time it says so.
package main

import (
	"log"
	"net/http"

	coder "github.com/coder/websocket"
	"github.com/gorilla/websocket"
)

var upgrader websocket.Upgrader

func answersAgain(w http.ResponseWriter, r *http.Request) {
	conn, err := upgrader.Upgrade(w, r, nil) // want `httpmapping/twice`
	if err != nil {
		http.Error(w, "no socket", http.StatusInternalServerError)
		return
	}
	conn.Close()
}

func acceptsAndAnswers(w http.ResponseWriter, r *http.Request) {
	conn, err := coder.Accept(w, r, nil) // want `httpmapping/twice`
	if err != nil {
		http.Error(w, "no socket", http.StatusBadRequest)
		return
	}
	conn.CloseNow()
}

func onlyLogs(w http.ResponseWriter, r *http.Request) {
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		log.Print(err)
		return
	}
	conn.Close()
}

func main() {
	http.HandleFunc("GET /again", answersAgain)
	http.HandleFunc("GET /accept", acceptsAndAnswers)
	http.HandleFunc("GET /logs", onlyLogs)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
