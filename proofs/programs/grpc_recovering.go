package programs

import (
	"context"
	"log/slog"

	recovery1 "github.com/grpc-ecosystem/go-grpc-middleware/recovery"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	pb "google.golang.org/grpc/interop/grpc_testing"
	"google.golang.org/grpc/status"

	"github.com/errlint/errlint/proofs/fault"
)

// GRPCRecovering has an interceptor that only logs, and both versions of the recovery interceptor.
func GRPCRecovering() *grpc.Server {
	logging := func(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
		resp, err := next(ctx, req)
		slog.Debug("served", "code", status.Code(err), "error", err)
		return resp, err
	}
	unary := recovery.UnaryServerInterceptor(recovery.WithRecoveryHandler(func(p any) error {
		return status.Errorf(codes.Unavailable, "%v", p) // reports: panic/v2
	}))
	stream := recovery1.StreamServerInterceptor(recovery1.WithRecoveryHandler(func(p any) error {
		return status.Errorf(codes.Unavailable, "%v", p) // reports: panic/stream v1
	}))
	server := grpc.NewServer(grpc.ChainUnaryInterceptor(logging, unary), grpc.StreamInterceptor(stream))
	pb.RegisterTestServiceServer(server, &recoveringService{})
	return server
}

type recoveringService struct {
	pb.UnimplementedTestServiceServer
}

func (s *recoveringService) UnaryCall(_ context.Context, req *pb.SimpleRequest) (*pb.SimpleResponse, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch string(req.GetPayload().GetBody()) {
	case "error/raw error":
		return nil, err
	case "panic/v2":
		panic(fault.InPanic)
	}
	return &pb.SimpleResponse{}, nil
}

func (s *recoveringService) FullDuplexCall(stream pb.TestService_FullDuplexCallServer) error {
	req, err := stream.Recv()
	if err != nil {
		return err
	}
	switch string(req.GetPayload().GetBody()) {
	case "panic/stream v1":
		panic(fault.InPanic)
	}
	return nil
}
