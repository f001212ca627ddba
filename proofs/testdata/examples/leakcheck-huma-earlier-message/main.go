// This release of huma gives NewError a raw error's text as the message, so dropping the list of errors hides nothing.
package main

import (
	"context"
	"log"
	"net/http"
	"os"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
)

type problem struct {
	Status  int    `json:"status"`
	Message string `json:"message"`
}

func (p *problem) Error() string { return p.Message }

func (p *problem) GetStatus() int { return p.Status }

func reset(context.Context, *struct{}) (*struct{}, error) {
	return nil, os.Remove("score.txt") // want `leakcheck/error`
}

func main() {
	huma.NewError = func(status int, message string, _ ...error) huma.StatusError { return &problem{status, message} }
	mux := http.NewServeMux()
	huma.Delete(humago.New(mux, huma.DefaultConfig("darts", "1")), "/score", reset)
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", mux))
}
