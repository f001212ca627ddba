// This program asks its own service, and prints the clauses whose error gets no status.
package main

import (
	"context"
	"fmt"
	"log"
	"net"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	health "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"
	"google.golang.org/grpc/test/bufconn"
)

type service struct {
	health.UnimplementedHealthServer
}

func (service) Check(ctx context.Context, in *health.HealthCheckRequest) (*health.HealthCheckResponse, error) {
	missing := status.Error(codes.NotFound, "no order")
	switch in.Service {
	case "none/status":
		return nil, missing
	case "none/wrapped":
		return nil, fmt.Errorf("read: %w", missing)
	case "none/context":
		ended, cancel := context.WithCancel(ctx)
		cancel()
		return nil, ended.Err()
	case "error/raw":
		_, _, err := net.SplitHostPort("")
		return nil, err
	}
	return nil, nil
}

func main() {
	listener, server := bufconn.Listen(1<<16), grpc.NewServer()
	health.RegisterHealthServer(server, service{})
	go server.Serve(listener)
	conn, err := grpc.Dial("passthrough:///in-memory", grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithContextDialer(func(context.Context, string) (net.Conn, error) { return listener.Dial() }))
	if err != nil {
		log.Fatal(err)
	}
	for _, clause := range []string{"none/status", "none/wrapped", "none/context", "error/raw"} {
		_, err := health.NewHealthClient(conn).Check(context.Background(), &health.HealthCheckRequest{Service: clause})
		if status.Code(err) == codes.Unknown {
			fmt.Println(clause)
		}
	}
}
