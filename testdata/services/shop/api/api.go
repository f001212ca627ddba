package api

import (
	"net/http"
	"os"

	"example.com/shop/billing"
	"example.com/shop/errs"
	"example.com/shop/profile"
)

type Stock interface{ Count() ([]byte, error) }

type Server struct{ Stock Stock }

func (s *Server) Invoice(w http.ResponseWriter, r *http.Request) {
	data, err := billing.Invoice(r.PathValue("id"))
	if err != nil {
		errs.Respond(w, err)
		return
	}
	w.Write(data)
}

func (s *Server) Profile(w http.ResponseWriter, r *http.Request) {
	data, err := profile.Load(r.PathValue("id"))
	if err != nil {
		errs.Respond(w, err)
		return
	}
	w.Write(data)
}

func (s *Server) Count(w http.ResponseWriter, r *http.Request) {
	data, err := s.Stock.Count()
	if err != nil {
		errs.Respond(w, err) // want "nakedreturn/raw"
		return
	}
	w.Write(data)
}

func (s *Server) Terms(w http.ResponseWriter, r *http.Request) {
	data, err := os.ReadFile("terms")
	if err != nil {
		errs.Respond(w, err) // want "nakedreturn/raw"
		return
	}
	w.Write(data)
}
