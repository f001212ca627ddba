package routers

import (
	"context"
	"net/http"

	"connectrpc.com/connect"
	"google.golang.org/protobuf/types/known/emptypb"
)

// Connect has interceptors for each handler, within the middleware of the router that holds it.
func Connect() http.Handler {
	mux := http.NewServeMux()
	both := connect.WithInterceptors(connectGateDataLoss{})
	unary := connect.WithInterceptors(connect.UnaryInterceptorFunc(connectGateNotFound), connect.UnaryInterceptorFunc(connectGateAborted))
	mux.Handle("/desk.Desk/Plain", connect.NewUnaryHandler("/desk.Desk/Plain", connectServe))                                        // serves: RPC /desk.Desk/Plain
	mux.Handle("/desk.Desk/Ask", httpGate461(connect.NewUnaryHandler("/desk.Desk/Ask", connectServe, both, unary)))                  // serves: RPC /desk.Desk/Ask
	mux.Handle("/desk.Desk/Watch", connect.NewServerStreamHandler("/desk.Desk/Watch", connectStream, both))                          // serves: RPC /desk.Desk/Watch
	mux.Handle("/desk.Desk/Tail", connect.NewServerStreamHandler("/desk.Desk/Tail", connectStream, unary))                           // serves: RPC /desk.Desk/Tail
	mux.Handle("/desk.Desk/Tell", connect.NewUnaryHandler("/desk.Desk/Tell", connectServe, connect.WithHandlerOptions(unary, both))) // serves: RPC /desk.Desk/Tell
	mux.Handle(connectFeed(both))                                                                                                    // serves: RPC /desk.Feed/Latest, RPC /desk.Feed/Follow
	return mux
}

// connectFeed is what a generator writes for a service.
func connectFeed(options ...connect.HandlerOption) (string, http.Handler) {
	latest := connect.NewUnaryHandler("/desk.Feed/Latest", connectServe, connect.WithHandlerOptions(options...))
	follow := connect.NewServerStreamHandler("/desk.Feed/Follow", connectStream, connect.WithHandlerOptions(options...))
	return "/desk.Feed/", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/desk.Feed/Latest":
			latest.ServeHTTP(w, r)
		case "/desk.Feed/Follow":
			follow.ServeHTTP(w, r)
		default:
			http.NotFound(w, r)
		}
	})
}

// ConnectOwnAnswers says how a panic is answered.
func ConnectOwnAnswers() http.Handler {
	answer := connect.WithRecover(func(context.Context, connect.Spec, http.Header, any) error {
		return connect.NewError(connect.CodeUnavailable, nil)
	})
	mux := http.NewServeMux()
	mux.Handle("/desk.Desk/Ask", connect.NewUnaryHandler("/desk.Desk/Ask", connectServe, answer)) // serves: RPC /desk.Desk/Ask
	return mux
}

func connectServe(context.Context, *connect.Request[emptypb.Empty]) (*connect.Response[emptypb.Empty], error) {
	work()
	return connect.NewResponse(&emptypb.Empty{}), nil
}

func connectStream(context.Context, *connect.Request[emptypb.Empty], *connect.ServerStream[emptypb.Empty]) error {
	work()
	return nil
}

// connectGateDataLoss covers single calls and streams.
type connectGateDataLoss struct{}

func (connectGateDataLoss) WrapUnary(next connect.UnaryFunc) connect.UnaryFunc {
	return func(ctx context.Context, request connect.AnyRequest) (connect.AnyResponse, error) {
		return connectGate(ctx, request, next, connect.CodeDataLoss)
	}
}

func (connectGateDataLoss) WrapStreamingHandler(next connect.StreamingHandlerFunc) connect.StreamingHandlerFunc {
	return func(ctx context.Context, conn connect.StreamingHandlerConn) error {
		if refuses() {
			return connect.NewError(connect.CodeDataLoss, nil)
		}
		return next(ctx, conn)
	}
}

func (connectGateDataLoss) WrapStreamingClient(next connect.StreamingClientFunc) connect.StreamingClientFunc {
	return next
}

func connectGate(ctx context.Context, request connect.AnyRequest, next connect.UnaryFunc, code connect.Code) (connect.AnyResponse, error) {
	if refuses() {
		return nil, connect.NewError(code, nil)
	}
	return next(ctx, request)
}

func connectGateAborted(next connect.UnaryFunc) connect.UnaryFunc {
	return func(ctx context.Context, request connect.AnyRequest) (connect.AnyResponse, error) {
		return connectGate(ctx, request, next, connect.CodeAborted)
	}
}

func connectGateNotFound(next connect.UnaryFunc) connect.UnaryFunc {
	return func(ctx context.Context, request connect.AnyRequest) (connect.AnyResponse, error) {
		return connectGate(ctx, request, next, connect.CodeNotFound)
	}
}
