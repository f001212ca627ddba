package main

import (
	"context"
	"net/http"

	"github.com/99designs/gqlgen/graphql/handler"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/gqldesk"
)

type desk struct{}

func (d desk) Query() gqldesk.QueryResolver { return d }

func (desk) Ask(context.Context, string) (*gqldesk.Reply, error) { return nil, fault.Read() }

func main() {
	server := handler.New(gqldesk.NewExecutableSchema(gqldesk.Config{Resolvers: desk{}}))
	// replaced
	http.ListenAndServe("localhost:8080", server)
}
