package api

import (
	"errors"
	"net/http"
)

type brokenStock struct{}

func (brokenStock) Count() ([]byte, error) { return nil, errors.New("broken") }

var testServer = &Server{Stock: brokenStock{}}

func (s *Server) debug(w http.ResponseWriter, r *http.Request) {
	if _, err := testServer.Stock.Count(); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}
