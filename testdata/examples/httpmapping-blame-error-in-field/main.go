// A query builder gives its error in a field of its result.
package main

import (
	"database/sql"
	"errors"
	"log"
	"net/http"

	"example.org/orm"
)

var db *orm.DB

func bird(w http.ResponseWriter, r *http.Request) {
	if err := db.First(new(string), r.PathValue("ring")).Error; err != nil {
		http.NotFound(w, r) // want `httpmapping/blame`
	}
}

// The second read of the field is of the same error.
func cage(w http.ResponseWriter, r *http.Request) {
	result := db.First(new(string), r.PathValue("number"))
	if errors.Is(result.Error, sql.ErrConnDone) {
		http.Error(w, "Try later", 503)
	} else if result.Error != nil {
		http.NotFound(w, r)
	}
}

func main() {
	http.HandleFunc("GET /birds/{ring}", bird)
	http.HandleFunc("GET /cages/{number}", cage)
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
