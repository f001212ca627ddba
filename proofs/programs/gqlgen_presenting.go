package programs

import (
	"context"
	"net/http"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/gqldesk"
)

// GqlgenPresenting has a presenter that replaces the message of every error.
func GqlgenPresenting() http.Handler {
	server := handler.New(gqldesk.NewExecutableSchema(gqldesk.Config{Resolvers: gqlCareful{}}))
	server.AddTransport(transport.POST{})
	server.SetErrorPresenter(func(ctx context.Context, err error) *gqlerror.Error {
		presented := graphql.DefaultErrorPresenter(ctx, err)
		presented.Message = "internal error"
		return presented
	})
	return server
}

type gqlCareful struct{}

func (r gqlCareful) Query() gqldesk.QueryResolver { return r }

func (gqlCareful) Ask(ctx context.Context, clause string) (*gqldesk.Reply, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch clause {
	case "none/raw error":
		return nil, err
	case "none/AddError":
		graphql.AddError(ctx, err)
	case "error/field of the result":
		return &gqldesk.Reply{Text: err.Error()}, nil
	}
	return nil, nil
}
