// The constructor takes a number alone, and looks its messages up in one table for each language.
package main

import (
	"encoding/json"
	"net/http"
)

var english = map[int]string{
	3101: "No such pond",
	3102: "The pond is frozen",
	3103: "No permit",
	3104: "Too many rods",
}

var french = map[int]string{
	3101: "Étang inconnu",
	3102: "L'étang est gelé",
	3104: "Trop de cannes",
}

type Code struct {
	number int
	en, fr string
}

func (c *Code) Error() string { return c.en }

func NewCode(number int) *Code { return &Code{number, english[number], french[number]} }

var (
	NoPond   = NewCode(3101)
	Frozen   = NewCode(3102)
	NoPermit = NewCode(3103) // want `codeuniq/unregistered`
	TooMany  = NewCode(3104)
)

func refuse(w http.ResponseWriter, r *http.Request, c *Code) {
	text := c.en
	if r.Header.Get("Accept-Language") == "fr" {
		text = c.fr
	}
	w.WriteHeader(http.StatusBadRequest)
	json.NewEncoder(w).Encode(map[string]any{"code": c.number, "text": text})
}

func main() {
	for path, code := range map[string]*Code{"/a": NoPond, "/b": Frozen, "/c": NoPermit, "/d": TooMany} {
		http.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) { refuse(w, r, code) })
	}
	http.ListenAndServe(":8080", nil)
}
