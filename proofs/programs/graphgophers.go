package programs

import (
	"context"
	"errors"
	"net/http"

	"github.com/graph-gophers/graphql-go"
	"github.com/graph-gophers/graphql-go/relay"

	"github.com/errlint/errlint/proofs/fault"
)

// GraphGophers serves resolvers that the library finds by reflection, from the root and from what each returns.
func GraphGophers() http.Handler {
	const schema = `type Query { ask(clause: String!): Reply } type Reply { text: String! }`
	return &relay.Handler{Schema: graphql.MustParseSchema(schema, &gophersRoot{})}
}

type (
	gophersRoot  struct{}
	gophersReply struct{ clause string }
)

func (*gophersRoot) Ask(_ context.Context, args struct{ Clause string }) (*gophersReply, error) {
	switch args.Clause {
	case "error/raw error":
		return nil, fault.Read()
	case "none/fixed message":
		return nil, errors.New("try later")
	case "error/panic":
		panic(fault.Read())
	}
	return &gophersReply{args.Clause}, nil
}

// Close is no resolver, as it gives no value.
func (*gophersRoot) Close() error { return fault.Read() }

func (r *gophersReply) Text() (string, error) {
	err := fault.Read()
	if err == nil {
		return "", nil
	}
	switch r.clause {
	case "error/raw error of a nested resolver":
		return "", err
	case "error/result":
		return err.Error(), nil
	}
	return "", nil
}
