package routers

import (
	"context"
	"net/http"

	"github.com/bufbuild/connect-go"
	"google.golang.org/protobuf/types/known/emptypb"
)

// BufConnect is Connect under its earlier import path.
func BufConnect() http.Handler {
	serve := func(context.Context, *connect.Request[emptypb.Empty]) (*connect.Response[emptypb.Empty], error) {
		return connect.NewResponse(&emptypb.Empty{}), nil
	}
	gates := connect.WithInterceptors(connect.UnaryInterceptorFunc(bufGateNotFound), connect.UnaryInterceptorFunc(bufGateAborted))
	mux := http.NewServeMux()
	mux.Handle("/desk.Desk/Ask", connect.NewUnaryHandler("/desk.Desk/Ask", serve, gates)) // serves: RPC /desk.Desk/Ask
	return mux
}

func bufGateAborted(next connect.UnaryFunc) connect.UnaryFunc {
	return func(ctx context.Context, request connect.AnyRequest) (connect.AnyResponse, error) {
		if refuses() {
			return nil, connect.NewError(connect.CodeAborted, nil)
		}
		return next(ctx, request)
	}
}

func bufGateNotFound(next connect.UnaryFunc) connect.UnaryFunc {
	return func(ctx context.Context, request connect.AnyRequest) (connect.AnyResponse, error) {
		if refuses() {
			return nil, connect.NewError(connect.CodeNotFound, nil)
		}
		return next(ctx, request)
	}
}
