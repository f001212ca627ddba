package programs

import (
	"context"
	"fmt"

	"github.com/go-kratos/kratos/v2/errors"
	kgrpc "github.com/go-kratos/kratos/v2/transport/grpc"
	pb "google.golang.org/grpc/interop/grpc_testing"

	"github.com/errlint/errlint/proofs/fault"
)

// KratosGRPC serves through Kratos's gRPC transport.
func KratosGRPC() *kgrpc.Server {
	server := kgrpc.NewServer()
	pb.RegisterTestServiceServer(server, &kratosGRPCService{})
	return server
}

type kratosGRPCService struct {
	pb.UnimplementedTestServiceServer
}

func (s *kratosGRPCService) UnaryCall(_ context.Context, req *pb.SimpleRequest) (*pb.SimpleResponse, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch string(req.GetPayload().GetBody()) {
	case "error/raw error":
		return nil, err
	case "error/message":
		return nil, errors.NotFound("NO_ORDER", err.Error())
	case "none/WithCause":
		return nil, errors.NotFound("NO_ORDER", "no order").WithCause(err)
	case "error/WithMetadata":
		return nil, errors.NotFound("NO_ORDER", "no order").WithMetadata(map[string]string{"why": err.Error()})
	case "error/text around a status":
		return nil, fmt.Errorf("%v: %w", err, errors.NotFound("NO_ORDER", "no order"))
	}
	return &pb.SimpleResponse{}, nil
}
