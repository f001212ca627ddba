package api

import (
	"net/http"

	errs "example.com/shelves/faults"
)

type Shelves struct{ Add int }

// Show writes a shelf.
func (s *Shelves) Show(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("id") {
	case "0":
		errs.Write(w, errs.NoShelf)
	case "1":
		errs.Write(w, errs.Locked)
	}
}

type Boxes struct{}

func (Boxes) Show(w http.ResponseWriter, r *http.Request) {
	errs.Write(w, errs.Locked)
}

func Add(limit int) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if Add := r.FormValue("name"); len(Add) > limit {
			errs.Write(w, &errs.Fault{Code: 7010, Status: 400, Message: "Too long"})
		}
	}
}
