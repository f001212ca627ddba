package main

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/errlint/errlint/proofs/fault"
)

func ask(context.Context, *struct{}) (*struct{}, error) { return nil, fault.Read() }

func main() {
	mux := http.NewServeMux()
	// replaced
	huma.Get(humago.New(mux, huma.DefaultConfig("Desk", "1")), "/", ask)
	http.ListenAndServe("localhost:8080", mux)
}
