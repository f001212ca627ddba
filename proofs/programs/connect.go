package programs

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"connectrpc.com/connect"
	"google.golang.org/protobuf/types/known/wrapperspb"

	"github.com/errlint/errlint/proofs/fault"
)

// Connect has no interceptor but the one that recovers.
func Connect() http.Handler {
	recovering := connect.WithRecover(func(_ context.Context, _ connect.Spec, _ http.Header, p any) error {
		return connect.NewError(connect.CodeUnavailable, fmt.Errorf("%v", p)) // reports: panic/WithRecover
	})
	mux := http.NewServeMux()
	mux.Handle("/unary", connect.NewUnaryHandler("/unary", connectUnary, recovering))
	mux.Handle("/stream", connect.NewServerStreamHandler("/stream", connectStream))
	mux.Handle("/bidi", connect.NewBidiStreamHandler("/bidi", connectBidi))
	mux.Handle("/upload", connect.NewClientStreamHandler("/upload", connectUpload))
	mux.Handle("/simple", connect.NewUnaryHandlerSimple("/simple", connectSimple))
	return mux
}

func connectUnary(ctx context.Context, req *connect.Request[wrapperspb.StringValue]) (*connect.Response[wrapperspb.StringValue], error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	resp := connect.NewResponse(&wrapperspb.StringValue{})
	switch req.Msg.GetValue() {
	case "error/raw error":
		return nil, err
	case "error/NewError":
		return nil, connect.NewError(connect.CodeUnavailable, err)
	case "error/NewWireError":
		return nil, connect.NewWireError(connect.CodeNotFound, fmt.Errorf("read: %w", err))
	case "none/fixed message":
		return nil, connect.NewError(connect.CodeUnavailable, errors.New("try later"))
	case "none/text around a status":
		return nil, fmt.Errorf("%v: %w", err, connect.NewError(connect.CodeNotFound, errors.New("no order")))
	case "none/status flattened":
		return nil, fmt.Errorf("read: %v", connect.NewError(connect.CodeNotFound, errors.New("no order")))
	case "none/parts of an error":
		known := connect.NewError(connect.CodeNotFound, errors.New("no order"))
		return nil, connect.NewError(known.Code(), fmt.Errorf("%s: %v", known.Message(), connect.CodeOf(err)))
	case "none/context error":
		ended, cancel := context.WithTimeout(ctx, 0)
		defer cancel()
		return nil, ended.Err()
	case "error/AddDetail":
		failure := connect.NewError(connect.CodeUnavailable, errors.New("try later"))
		detail, _ := connect.NewErrorDetail(wrapperspb.String(err.Error()))
		failure.AddDetail(detail)
		return nil, failure
	case "error/Meta":
		failure := connect.NewError(connect.CodeUnavailable, errors.New("try later"))
		failure.Meta().Set("X-Error", err.Error())
		return nil, failure
	case "error/field of the response":
		return connect.NewResponse(&wrapperspb.StringValue{Value: err.Error()}), nil
	case "error/Header":
		resp.Header().Set("X-Error", err.Error())
	case "error/Trailer":
		resp.Trailer().Set("X-Error", err.Error())
	case "error/CallInfo":
		info, _ := connect.CallInfoForHandlerContext(ctx)
		info.ResponseHeader().Set("X-Error", err.Error())
	case "none/header of the request":
		req.Header().Set("X-Error", err.Error())
	case "panic/WithRecover":
		panic(fault.InPanic)
	}
	return resp, nil
}

func connectStream(_ context.Context, req *connect.Request[wrapperspb.StringValue], stream *connect.ServerStream[wrapperspb.StringValue]) error {
	err := fault.Read()
	if err == nil {
		return nil
	}
	switch req.Msg.GetValue() {
	case "error/stream raw error":
		return err
	case "error/stream Send":
		return stream.Send(wrapperspb.String(err.Error()))
	case "error/stream ResponseTrailer":
		stream.ResponseTrailer().Set("X-Error", err.Error())
	case "none/stream result of Send":
		return stream.Send(wrapperspb.String("fine"))
	}
	return nil
}

func connectBidi(_ context.Context, stream *connect.BidiStream[wrapperspb.StringValue, wrapperspb.StringValue]) error {
	req, err := stream.Receive()
	if err != nil {
		return err
	}
	if err = fault.Read(); err == nil {
		return nil
	}
	switch req.GetValue() {
	case "error/bidi Send":
		return stream.Send(wrapperspb.String(err.Error()))
	case "error/bidi ResponseHeader":
		stream.ResponseHeader().Set("X-Error", err.Error())
	}
	return nil
}

func connectUpload(_ context.Context, stream *connect.ClientStream[wrapperspb.StringValue]) (*connect.Response[wrapperspb.StringValue], error) {
	if !stream.Receive() {
		return nil, stream.Err()
	}
	switch stream.Msg().GetValue() {
	case "error/upload raw error":
		return nil, fault.Read()
	}
	return connect.NewResponse(&wrapperspb.StringValue{}), nil
}

func connectSimple(_ context.Context, req *wrapperspb.StringValue) (*wrapperspb.StringValue, error) {
	switch req.GetValue() {
	case "error/simple raw error":
		return nil, fault.Read()
	case "error/simple NewError":
		return nil, connect.NewError(connect.CodeUnavailable, fault.Read())
	}
	return req, nil
}
