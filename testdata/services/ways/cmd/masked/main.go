// An interceptor hides the text of internal errors. It does nothing for other codes, or for streams.
package main

import (
	"context"
	"fmt"
	"os"

	"google.golang.org/grpc"
	"google.golang.org/grpc/status"
)

const invalid, internal = 3, 13

func hide(ctx context.Context, req any, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if st, ok := status.FromError(err); ok && st.Code() != internal {
		return reply, err
	}
	return nil, status.Error(internal, "internal error")
}

type UnimplementedLoomServer struct{}

func (UnimplementedLoomServer) Weave(context.Context, *int) (*int, error) { return nil, nil }
func (UnimplementedLoomServer) Watch(*int, grpc.ServerStream) error       { return nil }

type loom struct{ UnimplementedLoomServer }

func thread() error { return os.Remove("thread") }

func (loom) Weave(_ context.Context, n *int) (*int, error) {
	switch err := thread(); {
	case err == nil:
		return n, nil
	case *n == 0:
		return nil, status.Error(invalid, err.Error()) // want `leakcheck/error`
	case *n == 1:
		return nil, err // want `nakedreturn/raw`
	default:
		return nil, status.Error(internal, err.Error())
	}
}

func (loom) Watch(n *int, _ grpc.ServerStream) error {
	if err := thread(); err != nil {
		return status.Error(internal, err.Error()) // want `leakcheck/error`
	}
	if err := fetch(); err != nil {
		return fmt.Errorf("no yarn: %v", err) // want `leakcheck/error` `nakedreturn/raw`
	}
	return nil
}

// millError keeps the status of another server, and gRPC makes nothing of it.
type millError struct{ status int }

func (e *millError) Error() string   { return "the mill has refused" }
func (e *millError) StatusCode() int { return e.status }

func fetch() error {
	if err := os.Remove("yarn"); os.IsNotExist(err) {
		return &millError{404}
	} else if err != nil {
		return err
	}
	return nil
}

func main() { grpc.Serve(hide, loom{}) }
