package programs

import (
	"context"
	"log"
	"net/http"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/gqldesk"
)

// GqlgenDelegating has a presenter that logs an error, and leaves the rest to gqlgen's own.
func GqlgenDelegating(logger *log.Logger) http.Handler {
	server := handler.New(gqldesk.NewExecutableSchema(gqldesk.Config{Resolvers: gqlCareless{}}))
	server.AddTransport(transport.POST{})
	server.SetErrorPresenter(func(ctx context.Context, err error) *gqlerror.Error {
		logger.Print(err)
		return graphql.DefaultErrorPresenter(ctx, err)
	})
	return server
}

type gqlCareless struct{}

func (r gqlCareless) Query() gqldesk.QueryResolver { return r }

func (gqlCareless) Ask(_ context.Context, clause string) (*gqldesk.Reply, error) {
	switch clause {
	case "error/raw error":
		return nil, fault.Read()
	}
	return nil, nil
}
