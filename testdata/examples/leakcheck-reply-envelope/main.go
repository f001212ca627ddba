// The service layer returns a reply with a code in place of an error. The one fault is where text is put into a reply.
package main

import (
	"database/sql"
	"encoding/json"
	"net/http"
)

const (
	codeDone   = 200000
	codeNoTram = 404001
	codeStore  = 500001
)

type Reply struct {
	Code int    `json:"code"`
	Info string `json:"info"`
}

func replyWith(code int, info string) *Reply { return &Reply{Code: code, Info: info} }

func send(w http.ResponseWriter, reply *Reply) {
	w.WriteHeader(reply.Code / 1000)
	json.NewEncoder(w).Encode(reply)
}

type fleet struct{ db *sql.DB }

func (f fleet) move(tram, place string) *Reply {
	if tram == "" {
		return replyWith(codeNoTram, "no such tram")
	}
	if _, err := f.db.Exec("update trams set place = $1 where id = $2", place, tram); err != nil {
		return replyWith(codeStore, err.Error()) // want `leakcheck/error`
	}
	return replyWith(codeDone, "done")
}

func (f fleet) park(w http.ResponseWriter, r *http.Request) {
	send(w, f.move(r.FormValue("tram"), "shed"))
}

func (f fleet) wash(w http.ResponseWriter, r *http.Request) {
	send(w, f.move(r.FormValue("tram"), "wash"))
}

func (f fleet) mend(w http.ResponseWriter, r *http.Request) {
	reply := f.move(r.FormValue("tram"), "workshop")
	send(w, reply)
}

// A Batch keeps its code as Protobuf keeps an optional number.
type Batch struct {
	Code  *Number
	Notes []string
}

type Number struct{ Value uint32 }

func (f fleet) clear() *Batch {
	batch := &Batch{Code: new(Number)}
	if _, err := f.db.Exec("delete from trams"); err != nil {
		batch.Notes = append(batch.Notes, err.Error()) // want `leakcheck/error`
	}
	return batch
}

func (f fleet) scrap(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusInternalServerError)
	json.NewEncoder(w).Encode(f.clear())
}

func main() {
	var f fleet
	http.HandleFunc("/park", f.park)
	http.HandleFunc("/wash", f.wash)
	http.HandleFunc("/mend", f.mend)
	http.HandleFunc("/scrap", f.scrap)
	http.ListenAndServe("localhost:8080", nil)
}
