// Command serve puts the parts together.
package main

import (
	"net/http"
	"os"

	"example.com/routes/api"
	"example.com/routes/layers"
	"example.com/routes/repo"
	"example.com/routes/repo/mocks"
)

func main() {
	s := &api.Server{Orders: repo.Logged[int]{Repo: repo.Files[int]{}}, Check: repo.Ping}
	if len(os.Args) > 1 {
		s.Orders = mocks.Repo{}
	}
	http.Handle("/layers", layers.New())
	http.ListenAndServe("localhost:8080", s.Routes())
}
