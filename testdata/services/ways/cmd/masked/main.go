// An interceptor hides the text of internal errors. It does nothing for other codes, or for streams.
package main

import (
	"context"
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
	return nil
}

func main() { grpc.Serve(hide, loom{}) }
