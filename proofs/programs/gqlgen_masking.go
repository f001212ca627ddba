package programs

import (
	"context"
	"errors"
	"net/http"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/transport"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/gqldesk"
)

// GqlgenMasking has middleware that replaces the error of every resolver.
func GqlgenMasking() http.Handler {
	server := handler.New(gqldesk.NewExecutableSchema(gqldesk.Config{Resolvers: gqlMasked{}}))
	server.AddTransport(transport.POST{})
	server.AroundFields(func(ctx context.Context, next graphql.Resolver) (any, error) {
		result, err := next(ctx)
		if err != nil {
			return nil, errors.New("internal error")
		}
		return result, nil
	})
	return server
}

type gqlMasked struct{}

func (r gqlMasked) Query() gqldesk.QueryResolver { return r }

func (gqlMasked) Ask(ctx context.Context, clause string) (*gqldesk.Reply, error) {
	switch clause {
	case "none/raw error":
		return nil, fault.Read()
	case "error/AddError":
		graphql.AddError(ctx, fault.Read())
	}
	return nil, nil
}
