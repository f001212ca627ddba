package programs

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/bufbuild/connect-go"
	"google.golang.org/protobuf/types/known/wrapperspb"

	"github.com/errlint/errlint/proofs/fault"
)

// BufConnect is Connect under its earlier import path.
func BufConnect() http.Handler { return connect.NewUnaryHandler("/unary", bufConnectUnary) }

func bufConnectUnary(_ context.Context, req *connect.Request[wrapperspb.StringValue]) (*connect.Response[wrapperspb.StringValue], error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch req.Msg.GetValue() {
	case "error/raw error":
		return nil, err
	case "error/NewError":
		return nil, connect.NewError(connect.CodeUnavailable, err)
	case "none/text around a status":
		return nil, fmt.Errorf("%v: %w", err, connect.NewError(connect.CodeNotFound, errors.New("no order")))
	case "error/field of the response":
		return connect.NewResponse(wrapperspb.String(err.Error())), nil
	}
	return nil, nil
}
