package programs

import (
	"context"
	"errors"
	"net/http"

	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/gqldesk"
)

// GqlgenGuarding has a presenter that lets gqlgen's own error through, in which every other has been wrapped by then.
func GqlgenGuarding() http.Handler {
	server := handler.New(gqldesk.NewExecutableSchema(gqldesk.Config{Resolvers: gqlGuarded{}}))
	server.AddTransport(transport.POST{})
	server.SetErrorPresenter(func(_ context.Context, err error) *gqlerror.Error {
		if worded, ok := errors.AsType[*gqlerror.Error](err); ok {
			return worded
		}
		return gqlerror.Errorf("internal error")
	})
	return server
}

type gqlGuarded struct{}

func (r gqlGuarded) Query() gqldesk.QueryResolver { return r }

func (gqlGuarded) Ask(_ context.Context, clause string) (*gqldesk.Reply, error) {
	switch clause {
	case "error/raw error":
		return nil, fault.Read()
	case "none/fixed message":
		return nil, gqlerror.Errorf("try later")
	}
	return nil, nil
}
