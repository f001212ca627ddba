// Connect does not know gRPC's status errors: the client gets the code unknown, and HTTP 500.
package main

import (
	"context"
	"errors"
	"log"
	"net/http"

	"connectrpc.com/connect"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

type (
	request  = connect.Request[wrapperspb.StringValue]
	response = connect.Response[wrapperspb.StringValue]
)

func find(name string) (*wrapperspb.StringValue, error) {
	if name != "a1" {
		return nil, status.Error(codes.NotFound, "no such locker")
	}
	return wrapperspb.String("free"), nil
}

func get(ctx context.Context, req *request) (*response, error) {
	out, err := find(req.Msg.Value)
	if err != nil {
		return nil, err // want `nakedreturn/raw`
	}
	return connect.NewResponse(out), nil
}

func open(ctx context.Context, req *request) (*response, error) {
	out, err := find(req.Msg.Value)
	if err != nil {
		return nil, connect.NewError(connect.Code(status.Code(err)), errors.New("the locker cannot be opened"))
	}
	return connect.NewResponse(out), nil
}

func main() {
	http.Handle("/lockers.Lockers/Get", connect.NewUnaryHandler("/lockers.Lockers/Get", get))
	http.Handle("/lockers.Lockers/Open", connect.NewUnaryHandler("/lockers.Lockers/Open", open))
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
