// An interceptor masks Internal and Unknown, which it tells by status.Code. Other statuses go out as they are.
package main

import (
	"context"
	"log/slog"
	"os"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	health "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"
)

func mask(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if err == nil {
		return reply, nil
	}
	switch status.Code(err) {
	case codes.Internal, codes.Unknown:
		slog.Error("call failed", "err", err)
		return nil, status.Error(codes.Internal, "something went wrong")
	}
	return nil, err
}

type probe struct {
	health.UnimplementedHealthServer
}

func (probe) Check(ctx context.Context, req *health.HealthCheckRequest) (*health.HealthCheckResponse, error) {
	if _, err := os.Stat("state"); err != nil {
		return nil, status.Errorf(codes.Internal, "cannot read the state: %v", err)
	}
	if _, err := os.Stat("journal"); err != nil {
		return nil, err
	}
	if _, err := os.Stat(req.Service); err != nil {
		return nil, status.Errorf(codes.NotFound, "no such service: %v", err) // want `leakcheck/error`
	}
	return &health.HealthCheckResponse{}, nil
}

func main() {
	health.RegisterHealthServer(grpc.NewServer(grpc.UnaryInterceptor(mask)), probe{})
}
