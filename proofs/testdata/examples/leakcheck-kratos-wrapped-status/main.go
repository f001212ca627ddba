// Over HTTP, Kratos hides the text around its own error, but sends the text around a gRPC status.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/go-kratos/kratos/v2/errors"
	"github.com/go-kratos/kratos/v2/transport/http"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func pier(ctx http.Context) error {
	if _, err := os.Stat("pier"); err != nil {
		return fmt.Errorf("%v: %w", err, status.Error(codes.NotFound, "no such pier")) // want `leakcheck/error`
	}
	return ctx.String(200, "open")
}

func quay(ctx http.Context) error {
	if _, err := os.Stat("quay"); err != nil {
		return fmt.Errorf("%v: %w", err, errors.NotFound("NO_QUAY", "no such quay"))
	}
	return ctx.String(200, "open")
}

func main() {
	server := http.NewServer(http.Address("127.0.0.1:8080"))
	server.Route("/").GET("/pier", pier)
	server.Route("/").GET("/quay", quay)
	log.Fatal(server.Start(context.Background()))
}
