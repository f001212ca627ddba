// The store returns a status with its error, and the handler shows the text only where that status is not 500.
package main

import (
	"database/sql"
	"errors"
	"log"
	"net/http"
)

var errOnLoan = errors.New("that book is on loan")

var db *sql.DB

func lend(book string) (int, error) {
	result, err := db.Exec("update books set lent = true where id = $1 and not lent", book)
	if err != nil {
		return http.StatusInternalServerError, err
	}
	if n, _ := result.RowsAffected(); n == 0 {
		return http.StatusConflict, errOnLoan
	}
	return http.StatusOK, nil
}

func borrow(w http.ResponseWriter, r *http.Request) {
	status, err := lend(r.FormValue("book"))
	if err != nil {
		if status == http.StatusInternalServerError {
			log.Print(err)
			http.Error(w, "try again later", status)
			return
		}
		http.Error(w, err.Error(), status)
	}
}

func borrowCarelessly(w http.ResponseWriter, r *http.Request) {
	if status, err := lend(r.FormValue("book")); err != nil {
		http.Error(w, err.Error(), status) // want `leakcheck/error`
	}
}

func main() {
	http.HandleFunc("/borrow", borrow)
	http.HandleFunc("/v0/borrow", borrowCarelessly)
	http.ListenAndServe("localhost:8080", nil)
}
