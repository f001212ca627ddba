// One service is on two servers, and only the first masks its errors.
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
	if err != nil {
		slog.Error("call failed", "err", err)
		return nil, status.Error(codes.Internal, "something went wrong")
	}
	return reply, nil
}

type probe struct {
	health.UnimplementedHealthServer
}

func (probe) Check(context.Context, *health.HealthCheckRequest) (*health.HealthCheckResponse, error) {
	if _, err := os.Stat("state"); err != nil {
		return nil, status.Errorf(codes.Internal, "cannot read the state: %v", err) // want `leakcheck/error`
	}
	return &health.HealthCheckResponse{}, nil
}

func main() {
	partners := grpc.NewServer(grpc.UnaryInterceptor(mask))
	health.RegisterHealthServer(partners, probe{})

	public := grpc.NewServer()
	health.RegisterHealthServer(public, probe{})
}
