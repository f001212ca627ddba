package programs

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/gqldesk"
)

// Gqlgen leaves errors to gqlgen's own presenter.
func Gqlgen() http.Handler {
	server := handler.New(gqldesk.NewExecutableSchema(gqldesk.Config{Resolvers: gqlRoot{}}))
	server.AddTransport(transport.POST{})
	server.SetRecoverFunc(func(_ context.Context, cause any) error {
		return gqlerror.Errorf("%v", cause) // reports: panic/SetRecoverFunc
	})
	return server
}

type (
	gqlRoot  struct{}
	gqlQuery struct{}
)

func (gqlRoot) Query() gqldesk.QueryResolver { return gqlQuery{} }

func (gqlQuery) Ask(ctx context.Context, clause string) (*gqldesk.Reply, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch clause {
	case "error/raw error":
		return nil, fmt.Errorf("read: %w", err)
	case "none/fixed message":
		return nil, errors.New("try later")
	case "error/Errorf":
		return nil, gqlerror.Errorf("read: %v", err)
	case "error/ErrorPathf":
		return nil, gqlerror.ErrorPathf(graphql.GetPath(ctx), "read: %v", err)
	case "error/Wrap":
		return nil, gqlerror.Wrap(err)
	case "error/WrapPath":
		return nil, gqlerror.WrapPath(graphql.GetPath(ctx), err)
	case "none/cause":
		return nil, &gqlerror.Error{Message: "try later", Err: err}
	case "error/extensions":
		return nil, &gqlerror.Error{Message: "try later", Extensions: map[string]any{"why": err.Error()}}
	case "none/text around the library's error":
		return nil, fmt.Errorf("%v: %w", err, gqlerror.Errorf("try later"))
	case "error/AddError":
		graphql.AddError(ctx, err)
	case "error/AddErrorf":
		graphql.AddErrorf(ctx, "read: %v", err)
	case "error/RegisterExtension":
		graphql.RegisterExtension(ctx, "why", err.Error())
	case "error/field of the result":
		return &gqldesk.Reply{Text: err.Error()}, nil
	case "panic/SetRecoverFunc":
		panic(fault.InPanic)
	}
	return nil, nil
}
