// The pantry keeps jars.
//
//	@title		Pantry
//	@version	1
//	@BasePath	/v1
package main

import (
	"encoding/json"
	"log"
	"net/http"
	"os"
)

type Fault struct {
	Status  int    `json:"-"`
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (f *Fault) Error() string { return f.Message }

var (
	NoName  = &Fault{400, 40001, "="}
	TooLong = &Fault{400, 40002, "key: value # and more"}
	NoJar   = &Fault{404, 40401, "two\nlines */ \"quoted\" \\ {{.Host}} `"}
	NoShelf = &Fault{404, 40402, "- null; 40409: no code"}
	Taken   = &Fault{409, 40901, "\t罐子\u2028\u0085\x7f😀"}
	NoDisk  = &Fault{503, 50301, "<<"}
)

func answer(next func(*http.Request) *Fault) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if fault := next(r); fault != nil {
			w.WriteHeader(fault.Status)
			_ = json.NewEncoder(w).Encode(fault)
		}
	}
}

// show gives a jar.
//
//	@Param		name	path	string	true	"the jar"
//	@Success	200
//	@Failure	404	{object}	Fault	"40402: look on another shelf"
//	@Router		/jars/{name} [get]
func show(r *http.Request) *Fault {
	if r.FormValue("shelf") == "" {
		return NoShelf
	}
	if _, err := os.Stat(r.PathValue("name")); err != nil {
		return NoJar
	}
	return nil
}

// @Router /jars [post]
func add(r *http.Request) *Fault {
	name := r.FormValue("name")
	if name == "" {
		return NoName
	}
	if len(name) > 20 {
		return TooLong
	}
	if _, err := os.Stat(name); err == nil {
		return Taken
	}
	if err := os.WriteFile(name, nil, 0o600); err != nil {
		return NoDisk
	}
	return nil
}

func main() {
	http.Handle("GET /v1/jars/{name}", answer(show))
	http.Handle("POST /v1/jars", answer(add))
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
