//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/twitchtv/twirp"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/protodesk"
)

// Twirp serves a generated Twirp service, and a route of its own.
func Twirp() http.Handler {
	pass := func(next twirp.Method) twirp.Method {
		return func(ctx context.Context, req any) (any, error) { return next(ctx, req) }
	}
	mux := http.NewServeMux()
	mux.Handle("/desk.Desk/", protodesk.NewDeskServer(twirpDesk{}, twirp.WithServerPathPrefix(""), twirp.WithServerInterceptors(pass)))
	mux.HandleFunc("/many", func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Query().Get("case") {
		case "error/WriteError":
			twirp.WriteError(w, fault.Read())
		case "none/WriteError with a code":
			twirp.WriteError(w, twirp.NotFoundError("no order"))
		}
	})
	return mux
}

type twirpDesk struct{}

func (twirpDesk) Ask(ctx context.Context, q *protodesk.Question) (*protodesk.Reply, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch q.GetClause() {
	case "error/service raw error":
		return nil, err
	case "none/service fixed message":
		return nil, twirp.NewError(twirp.Unavailable, "try later")
	case "error/service NewErrorf":
		return nil, twirp.NewErrorf(twirp.Unavailable, "read: %w", err)
	case "error/service method of a code":
		return nil, twirp.NotFound.Error(err.Error())
	case "error/service Errorf of a code":
		return nil, twirp.NotFound.Errorf("read: %v", err)
	case "error/service InvalidArgumentError":
		return nil, twirp.InvalidArgumentError("count", err.Error())
	case "error/service InternalErrorWith":
		return nil, twirp.InternalErrorWith(err).WithMeta("cause", "")
	case "error/service InternalErrorf":
		return nil, twirp.InternalErrorf("read: %v", err)
	case "error/service WithMeta":
		return nil, twirp.NotFoundError("no order").WithMeta("why", err.Error())
	case "none/service WrapError":
		return nil, twirp.WrapError(twirp.NotFoundError("no order"), err)
	case "none/service text around a code":
		return nil, fmt.Errorf("%v: %w", err, twirp.NotFoundError("no order"))
	case "none/service parts of an error":
		known, _ := errors.AsType[twirp.Error](twirp.NotFoundError("no order"))
		return nil, twirp.NewError(known.Code(), known.Msg())
	case "error/service SetHTTPResponseHeader":
		twirp.SetHTTPResponseHeader(ctx, "X-Error", err.Error())
	case "error/service field of the response":
		return &protodesk.Reply{Text: err.Error()}, nil
	}
	return &protodesk.Reply{}, nil
}
