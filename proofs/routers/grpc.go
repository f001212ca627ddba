package routers

import (
	"context"
	"net/url"

	"github.com/go-kratos/kratos/v2/middleware"
	kgrpc "github.com/go-kratos/kratos/v2/transport/grpc"
	chaining "github.com/grpc-ecosystem/go-grpc-middleware"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/ratelimit"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/errlint/errlint/proofs/generated/protodesk"
)

// GRPC has one chain for single calls, and another for streams.
func GRPC() *grpc.Server {
	server := grpc.NewServer(
		grpc.ChainUnaryInterceptor(unaryGateNotFound, unaryGateAborted),
		grpc.StreamInterceptor(streamGateOutOfRange),
		grpc.ChainStreamInterceptor(streamGateNotFound, streamGateAborted),
		grpc.ChainUnaryInterceptor(unaryGateDataLoss),
		grpc.UnaryInterceptor(unaryGateOutOfRange),
	)
	protodesk.RegisterDeskServer(server, &desk{}) // serves: RPC /desk.Desk/Ask
	server.RegisterService(&feedService, &desk{}) // serves: RPC /desk.Feed/Follow
	return server
}

// GRPCChained has its chains from a library.
func GRPCChained() *grpc.Server {
	server := grpc.NewServer(
		grpc.UnaryInterceptor(chaining.ChainUnaryServer(unaryGateAborted, unaryGateNotFound)), //nolint:staticcheck // services still use it
		chaining.WithStreamServerChain(streamGateAborted, streamGateNotFound),                 //nolint:staticcheck // likewise
	)
	protodesk.RegisterDeskServer(server, &desk{}) // serves: RPC /desk.Desk/Ask
	server.RegisterService(&feedService, &desk{}) // serves: RPC /desk.Feed/Follow
	return server
}

// GRPCStock has both versions of the recovery interceptor.
func GRPCStock() *grpc.Server {
	server := grpc.NewServer(
		grpc.UnaryInterceptor(recovery.UnaryServerInterceptor()),
	)
	protodesk.RegisterDeskServer(server, &desk{}) // serves: RPC /desk.Desk/Ask
	return server
}

// GRPCGuarded has the interceptors that refuse a call.
func GRPCGuarded() *grpc.Server {
	server := grpc.NewServer(
		grpc.UnaryInterceptor(auth.UnaryServerInterceptor(func(context.Context) (context.Context, error) {
			return nil, status.Error(codes.PermissionDenied, "")
		})),
		grpc.StreamInterceptor(ratelimit.StreamServerInterceptor(exhausted{})),
	)
	protodesk.RegisterDeskServer(server, &desk{}) // serves: RPC /desk.Desk/Ask
	server.RegisterService(&feedService, &desk{}) // serves: RPC /desk.Feed/Follow
	return server
}

type exhausted struct{}

func (exhausted) Limit(context.Context) error { return context.DeadlineExceeded }

// GRPCOwnAnswers says how a panic is answered.
func GRPCOwnAnswers() *grpc.Server {
	answer := recovery.WithRecoveryHandler(func(any) error { return status.Error(codes.Unavailable, "") })
	server := grpc.NewServer(grpc.UnaryInterceptor(recovery.UnaryServerInterceptor(answer)))
	protodesk.RegisterDeskServer(server, &desk{}) // serves: RPC /desk.Desk/Ask
	return server
}

// KratosGRPC runs its middleware before the interceptors, and not for streams.
func KratosGRPC() *grpc.Server {
	server := kgrpc.NewServer(
		kgrpc.Timeout(0),
		kgrpc.Endpoint(&url.URL{}), // streams need one, and only Start would make it
		kgrpc.StreamInterceptor(streamGateAborted),
		kgrpc.UnaryInterceptor(unaryGateAborted),
		kgrpc.Middleware(kratosGateNotFound),
	)
	protodesk.RegisterDeskServer(server, &desk{}) // serves: RPC /desk.Desk/Ask
	server.RegisterService(&feedService, &desk{}) // serves: RPC /desk.Feed/Follow
	return server.Server
}

type desk struct {
	protodesk.UnimplementedDeskServer
}

func (*desk) Ask(context.Context, *protodesk.Question) (*protodesk.Reply, error) {
	work()
	return &protodesk.Reply{}, nil
}

func (*desk) Follow(grpc.ServerStream) error {
	work()
	return nil
}

type feed interface{ Follow(grpc.ServerStream) error }

// feedService is what a generator writes for a stream.
var feedService = grpc.ServiceDesc{
	ServiceName: "desk.Feed",
	HandlerType: (*feed)(nil),
	Streams: []grpc.StreamDesc{{
		StreamName: "Follow", ServerStreams: true, ClientStreams: true,
		Handler: func(service any, stream grpc.ServerStream) error { return service.(feed).Follow(stream) },
	}},
}

func kratosGateNotFound(next middleware.Handler) middleware.Handler {
	return func(ctx context.Context, request any) (any, error) {
		if refuses() {
			return nil, status.Error(codes.NotFound, "")
		}
		return next(ctx, request)
	}
}

func unaryGateAborted(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	if refuses() {
		return nil, status.Error(codes.Aborted, "")
	}
	return next(ctx, request)
}

func unaryGateDataLoss(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	if refuses() {
		return nil, status.Error(codes.DataLoss, "")
	}
	return next(ctx, request)
}

func unaryGateNotFound(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	if refuses() {
		return nil, status.Error(codes.NotFound, "")
	}
	return next(ctx, request)
}

func unaryGateOutOfRange(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	if refuses() {
		return nil, status.Error(codes.OutOfRange, "")
	}
	return next(ctx, request)
}

func streamGateAborted(service any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	if refuses() {
		return status.Error(codes.Aborted, "")
	}
	return next(service, stream)
}

func streamGateNotFound(service any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	if refuses() {
		return status.Error(codes.NotFound, "")
	}
	return next(service, stream)
}

func streamGateOutOfRange(service any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	if refuses() {
		return status.Error(codes.OutOfRange, "")
	}
	return next(service, stream)
}
