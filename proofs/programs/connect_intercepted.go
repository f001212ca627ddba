package programs

import (
	"context"
	"errors"
	"net/http"

	"connectrpc.com/connect"
	"google.golang.org/protobuf/types/known/wrapperspb"

	"github.com/errlint/errlint/proofs/fault"
)

// ConnectIntercepted has an interceptor that hides the text of errors with no code.
func ConnectIntercepted() http.Handler {
	hide := connect.UnaryInterceptorFunc(func(next connect.UnaryFunc) connect.UnaryFunc {
		return func(ctx context.Context, req connect.AnyRequest) (connect.AnyResponse, error) {
			resp, err := next(ctx, req)
			var known *connect.Error
			if err != nil && !errors.As(err, &known) {
				return nil, connect.NewError(connect.CodeUnknown, errors.New("internal error"))
			}
			return resp, err
		}
	})
	return connect.NewUnaryHandler("/unary", connectHidden, connect.WithInterceptors(hide))
}

func connectHidden(_ context.Context, req *connect.Request[wrapperspb.StringValue]) (*connect.Response[wrapperspb.StringValue], error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	resp := connect.NewResponse(&wrapperspb.StringValue{})
	switch req.Msg.GetValue() {
	case "none/raw error":
		return nil, err
	case "error/message":
		return nil, connect.NewError(connect.CodeUnavailable, err)
	}
	return resp, nil
}
