package programs

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	pb "google.golang.org/grpc/interop/grpc_testing"
	"google.golang.org/grpc/status"

	"github.com/errlint/errlint/proofs/fault"
)

// GRPCIntercepted has an interceptor that hides the text of errors with no status.
func GRPCIntercepted() *grpc.Server {
	server := grpc.NewServer(grpc.UnaryInterceptor(func(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
		resp, err := next(ctx, req)
		if _, ok := status.FromError(err); !ok {
			return nil, status.Error(codes.Unknown, "internal error")
		}
		return resp, err
	}))
	pb.RegisterTestServiceServer(server, &interceptedService{})
	return server
}

type interceptedService struct {
	pb.UnimplementedTestServiceServer
}

func (s *interceptedService) UnaryCall(_ context.Context, req *pb.SimpleRequest) (*pb.SimpleResponse, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch string(req.GetPayload().GetBody()) {
	case "none/raw error":
		return nil, err
	case "error/message":
		return nil, status.Error(codes.Unavailable, err.Error())
	}
	return &pb.SimpleResponse{}, nil
}
