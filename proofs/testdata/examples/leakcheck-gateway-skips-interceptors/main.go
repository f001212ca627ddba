// A gateway that is given the service itself calls it directly, so the interceptor masks nothing for HTTP clients.
package main

import (
	"context"
	"log"
	"net"
	"net/http"
	"os"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/emptypb"

	"example.com/app/pb"
)

type kiln struct{}

func (kiln) Fire(context.Context, *emptypb.Empty) (*emptypb.Empty, error) {
	if err := os.WriteFile("kiln.on", nil, 0o600); err != nil {
		return nil, err // want `leakcheck/error`
	}
	return &emptypb.Empty{}, nil
}

func mask(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	resp, err := next(ctx, req)
	if err != nil {
		log.Print(err)
		return nil, status.Error(codes.Internal, "internal error")
	}
	return resp, nil
}

func main() {
	listener, err := net.Listen("tcp", "127.0.0.1:9090")
	if err != nil {
		log.Fatal(err)
	}
	server := grpc.NewServer(grpc.UnaryInterceptor(mask))
	pb.RegisterKilnServer(server, kiln{})
	go server.Serve(listener)

	mux := runtime.NewServeMux()
	if err := pb.RegisterKilnHandlerServer(context.Background(), mux, kiln{}); err != nil {
		log.Fatal(err)
	}
	log.Fatal(http.ListenAndServe("127.0.0.1:8080", mux))
}
