package main

import (
	"context"
	"os"

	"example.com/wells/api"
	"github.com/go-kratos/kratos/v2/errors"
	kgrpc "github.com/go-kratos/kratos/v2/transport/grpc"
)

func ErrorStorage(text string) *errors.Error { return errors.New(500, "STORAGE", text) }

type wells struct{}

func (wells) Depth(context.Context, *api.Well) (*api.Well, error) {
	if _, err := os.Stat("depths"); err != nil {
		return nil, err // want `raw error .*; give it one with main.ErrorStorage`
	}
	return &api.Well{}, nil
}

func (wells) Draw(context.Context, *api.Well) (*api.Well, error) {
	if _, err := os.Stat("bucket"); err != nil {
		return nil, ErrorStorage("cannot find the bucket").WithCause(err)
	}
	return &api.Well{}, nil
}

func main() {
	s := kgrpc.NewServer()
	api.RegisterWellsServer(s, wells{})
	_ = s.Start(context.Background())
}
