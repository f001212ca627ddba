// Both handlers only parse the request's body. One gives the library the body, the other a decoder of it.
package main

import (
	"encoding/json"
	"net/http"

	"example.com/wirejson"
)

type tree struct{ Kind string }

func plantOne(w http.ResponseWriter, r *http.Request) {
	var u wirejson.Unmarshaler
	if err := u.Unmarshal(r.Body, new(tree)); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want `leakcheck/input`
	}
}

func plantMany(w http.ResponseWriter, r *http.Request) {
	var u wirejson.Unmarshaler
	for d := json.NewDecoder(r.Body); d.More(); {
		if err := u.UnmarshalNext(d, new(tree)); err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest) // want `leakcheck/input`
			return
		}
	}
}

func main() {
	http.HandleFunc("/tree", plantOne)
	http.HandleFunc("/trees", plantMany)
	http.ListenAndServe("localhost:8080", nil)
}
