// One goroutine owns the writing side of the socket, and everything for the client goes through its channel.
package main

import (
	"encoding/json"
	"log"
	"net/http"
	"os"

	"github.com/gorilla/websocket"
)

type notice struct {
	Kind string
	Text string
}

type player struct {
	conn   *websocket.Conn
	outbox chan []byte
}

func (p *player) pump() {
	for data := range p.outbox {
		if p.conn.WriteMessage(websocket.TextMessage, data) != nil {
			return
		}
	}
}

func (p *player) tell(n notice) {
	if data, err := json.Marshal(n); err == nil {
		p.outbox <- data
	}
}

func (p *player) move(text []byte) {
	if err := os.WriteFile("game.pgn", text, 0o600); err != nil {
		p.tell(notice{"error", "move not saved: " + err.Error()}) // want `leakcheck/error`
	}
	if err := os.Remove("offer.txt"); err != nil {
		log.Print(err)
		p.tell(notice{"error", "the offer still stands"})
	}
}

var upgrader websocket.Upgrader

func play(w http.ResponseWriter, r *http.Request) {
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return
	}
	p := &player{conn, make(chan []byte, 8)}
	defer close(p.outbox)
	go p.pump()
	for {
		_, text, err := conn.ReadMessage()
		if err != nil {
			return
		}
		p.move(text)
	}
}

func main() {
	http.HandleFunc("/play", play)
	http.ListenAndServe("localhost:8080", nil)
}
