//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	spb "google.golang.org/genproto/googleapis/rpc/status"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	pb "google.golang.org/grpc/interop/grpc_testing"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"github.com/errlint/errlint/proofs/fault"
)

// GRPC has no interceptors. upstream is a service that fails.
func GRPC(upstream pb.TestServiceClient) *grpc.Server {
	server := grpc.NewServer()
	pb.RegisterTestServiceServer(server, &grpcService{upstream: upstream})
	return server
}

type grpcService struct {
	pb.UnimplementedTestServiceServer
	upstream pb.TestServiceClient
}

func (s *grpcService) UnaryCall(ctx context.Context, req *pb.SimpleRequest) (*pb.SimpleResponse, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch string(req.GetPayload().GetBody()) {
	case "error/raw error":
		return nil, err
	case "error/Error":
		return nil, status.Error(codes.Unavailable, err.Error())
	case "error/Errorf":
		return nil, status.Errorf(codes.NotFound, "read: %v", err)
	case "error/Newf":
		return nil, status.Newf(codes.PermissionDenied, "read: %v", err).Err()
	case "error/grpc.Errorf":
		return nil, grpc.Errorf(codes.Aborted, "read: %v", err) //nolint:staticcheck // older services use it
	case "error/ErrorProto":
		return nil, status.ErrorProto(&spb.Status{Code: int32(codes.Aborted), Message: err.Error()})
	case "none/fixed message":
		return nil, status.Error(codes.Unavailable, "try later")
	case "none/fixed text around a status":
		return nil, fmt.Errorf("read: %w", status.Error(codes.NotFound, "no order"))
	case "error/text around a status":
		return nil, fmt.Errorf("%v: %w", err, status.Error(codes.NotFound, "no order"))
	case "error/joined with a status":
		return nil, errors.Join(status.Error(codes.NotFound, "no order"), err)
	case "none/status flattened":
		return nil, fmt.Errorf("read: %v", status.Error(codes.NotFound, "no order"))
	case "error/WithDetails":
		st, _ := status.New(codes.Unavailable, "try later").WithDetails(&errdetails.DebugInfo{Detail: err.Error()})
		return nil, st.Err()
	case "error/Convert":
		return nil, status.Error(codes.Unavailable, status.Convert(err).Message())
	case "error/FromError":
		st, _ := status.FromError(err)
		return nil, status.Error(codes.Unavailable, st.Message())
	case "none/parts of a status":
		st := status.Convert(err)
		return nil, status.Errorf(codes.Unavailable, "%v, %v, %d details", status.Code(err), st.Code(), len(st.Details()))
	case "none/own error with a GRPCStatus method":
		return nil, &grpcError{Code: codes.NotFound, cause: err}
	case "none/context error":
		ended, cancel := context.WithTimeout(ctx, 0)
		defer cancel()
		return nil, ended.Err()
	case "error/FromContextError of another error":
		return nil, status.FromContextError(err).Err()
	case "none/FromContextError":
		return nil, status.FromContextError(context.DeadlineExceeded).Err()
	case "error/field of the response":
		return &pb.SimpleResponse{Hostname: err.Error()}, nil
	case "error/SetHeader":
		grpc.SetHeader(ctx, metadata.Pairs("error", err.Error()))
	case "error/SetTrailer":
		md := metadata.MD{}
		md.Set("error", err.Error())
		grpc.SetTrailer(ctx, md)
	case "input/incoming metadata":
		md, _ := metadata.FromIncomingContext(ctx)
		_, err := strconv.Atoi(md.Get("content-type")[0])
		return nil, status.Error(codes.InvalidArgument, fault.Input(err).Error())
	case "none/narrowed by Code":
		if err := grpcEither(req, err); status.Code(err) == codes.NotFound {
			return nil, err
		}
	case "none/narrowed by FromError":
		if st, ok := status.FromError(grpcEither(req, err)); ok {
			return nil, st.Err()
		}
	case "error/Convert of a raw error":
		return nil, status.Errorf(codes.Unavailable, "%v", status.Convert(err).Err())
	case "error/Convert and Err":
		return nil, status.Convert(fmt.Errorf("%v: %w", err, status.Error(codes.NotFound, "no order"))).Err()
	case "none/outgoing metadata":
		_ = metadata.NewOutgoingContext(ctx, metadata.Pairs("error", err.Error()))
	case "upstream/client error returned":
		_, err := s.upstream.EmptyCall(ctx, &pb.Empty{})
		return nil, err
	}
	return &pb.SimpleResponse{}, nil
}

func (s *grpcService) FullDuplexCall(stream pb.TestService_FullDuplexCallServer) error {
	req, err := stream.Recv()
	if err != nil {
		return err
	}
	if err = fault.Read(); err == nil {
		return nil
	}
	switch string(req.GetPayload().GetBody()) {
	case "error/stream raw error":
		return err
	case "error/stream Send":
		return stream.Send(&pb.StreamingOutputCallResponse{Payload: &pb.Payload{Body: []byte(err.Error())}})
	case "error/stream SendMsg":
		return stream.SendMsg(&pb.StreamingOutputCallResponse{Payload: &pb.Payload{Body: []byte(err.Error())}})
	case "error/stream SetTrailer":
		stream.SetTrailer(metadata.New(map[string]string{"error": err.Error()}))
	case "none/stream result of Send":
		return stream.Send(&pb.StreamingOutputCallResponse{})
	}
	return nil
}

// grpcEither returns a status to the tests' requests, though it could return raw.
func grpcEither(req *pb.SimpleRequest, raw error) error {
	if req.GetFillUsername() {
		return raw
	}
	return status.Error(codes.NotFound, "no order")
}

type grpcError struct {
	Code  codes.Code
	cause error
}

func (e *grpcError) Error() string              { return e.cause.Error() }
func (e *grpcError) GRPCStatus() *status.Status { return status.New(e.Code, "no order") }
