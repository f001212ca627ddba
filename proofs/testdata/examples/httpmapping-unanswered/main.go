// A handler gives up on an error and says nothing, so the client gets an empty 200.
package main

import (
	"encoding/json"
	"io"
	"log"
	"net/http"
	"os"
)

func order(w http.ResponseWriter, r *http.Request) {
	var loaves int
	if err := json.NewDecoder(r.Body).Decode(&loaves); err != nil {
		log.Print(err)
		return // want `httpmapping/unanswered`
	}
	if err := os.WriteFile("order", nil, 0o600); err != nil {
		return // want `httpmapping/unanswered`
	}
	w.WriteHeader(http.StatusCreated)
}

// The body has begun: there is nothing left to tell.
func menu(w http.ResponseWriter, r *http.Request) {
	f, err := os.Open("menu")
	if err != nil {
		http.Error(w, "No menu today", 503)
		return
	}
	defer f.Close()
	if _, err := io.Copy(w, f); err != nil {
		log.Print(err)
		return
	}
	log.Print("menu sent")
}

func baker(w http.ResponseWriter, r *http.Request) (*http.Cookie, error) {
	c, err := r.Cookie("baker")
	if err != nil {
		http.Error(w, "Sign in first", 401)
	}
	return c, err
}

// The helper has answered.
func rota(w http.ResponseWriter, r *http.Request) {
	c, err := baker(w, r)
	if err != nil {
		return
	}
	json.NewEncoder(w).Encode(c.Value)
}

// The client has gone.
func oven(w http.ResponseWriter, r *http.Request) {
	if err := r.Context().Err(); err != nil {
		return
	}
	json.NewEncoder(w).Encode("hot")
}

// The request is acknowledged before the work.
func delivery(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusAccepted)
	if err := os.Remove("flour"); err != nil {
		log.Print(err)
		return
	}
	go func() {
		if err := os.Remove("yeast"); err != nil {
			return
		}
		log.Print("unloaded")
	}()
}

// The connection is no longer the server's.
func bell(w http.ResponseWriter, r *http.Request) {
	conn, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		http.Error(w, "Internal error", 500)
		return
	}
	defer conn.Close()
	sound, err := os.ReadFile("bell")
	if err != nil {
		return
	}
	conn.Write(sound)
}

func main() {
	http.HandleFunc("/order", order)
	http.HandleFunc("/menu", menu)
	http.HandleFunc("/rota", rota)
	http.HandleFunc("/oven", oven)
	http.HandleFunc("/delivery", delivery)
	http.HandleFunc("/bell", bell)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
