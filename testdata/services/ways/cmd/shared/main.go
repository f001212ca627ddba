// The interceptor is a dependency's, which gives only an option for the server.
package main

import (
	"context"
	"os"

	"example.com/platform"
	"google.golang.org/grpc"
)

type UnimplementedMillServer struct{}

func (UnimplementedMillServer) Grind(context.Context, *int) (*int, error) { return nil, nil }

type mill struct{ UnimplementedMillServer }

func (mill) Grind(context.Context, *int) (*int, error) {
	return nil, os.Remove("grain") // want `nakedreturn/raw`
}

func main() { grpc.Serve(platform.Defaults(), mill{}) }
