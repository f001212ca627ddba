package proofs_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"

	"connectrpc.com/connect"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	pb "google.golang.org/grpc/interop/grpc_testing"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/grpc/test/bufconn"
	"google.golang.org/protobuf/types/known/wrapperspb"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/proofs/fault"
)

func dial(t *testing.T, server *grpc.Server) pb.TestServiceClient {
	return pb.NewTestServiceClient(connectTo(t, server))
}

// connectTo serves in memory.
func connectTo(t *testing.T, server *grpc.Server) *grpc.ClientConn {
	listener := bufconn.Listen(1 << 16)
	go func() { _ = server.Serve(listener) }() // it ends with Stop
	t.Cleanup(server.Stop)
	conn, err := grpc.NewClient("passthrough:///in-memory", grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return listener.DialContext(ctx) }))
	must(t, err)
	t.Cleanup(func() { must(t, conn.Close()) })
	return conn
}

// failingGRPC returns the client of a service that always fails.
func failingGRPC(t *testing.T) pb.TestServiceClient {
	return dial(t, grpc.NewServer(grpc.UnknownServiceHandler(func(any, grpc.ServerStream) error {
		return status.Error(codes.Unavailable, fault.InUpstream)
	})))
}

func overGRPC(t *testing.T, server *grpc.Server) client {
	service := dial(t, server)
	return func(t *testing.T, clause string) answer {
		var (
			header, trailer metadata.MD
			message         fmt.Stringer
			err             error
		)
		payload := &pb.Payload{Body: []byte(clause)}
		if routeOf(clause) == "stream" {
			stream, opening := service.FullDuplexCall(t.Context(), grpc.Header(&header), grpc.Trailer(&trailer))
			must(t, opening)
			must(t, stream.Send(&pb.StreamingOutputCallRequest{Payload: payload}))
			if message, err = stream.Recv(); errors.Is(err, io.EOF) {
				err = nil
			}
		} else {
			message, err = service.UnaryCall(t.Context(), &pb.SimpleRequest{Payload: payload}, grpc.Header(&header), grpc.Trailer(&trailer))
		}
		st := status.Convert(err)
		return answer{
			status: framework.RPCStatus(int64(st.Code())), fellBack: st.Code() == codes.Unknown,
			header: fmt.Sprint(map[string][]string(header), map[string][]string(trailer)), body: fmt.Sprint(message, st.Message(), st.Details()),
		}
	}
}

// overConnect asks every kind of handler as a stream in gRPC's protocol, in which they all look alike to a client.
func overConnect(t *testing.T, handler http.Handler) client {
	server := httptest.NewUnstartedServer(handler)
	server.EnableHTTP2 = true
	server.StartTLS()
	t.Cleanup(server.Close)
	return func(t *testing.T, clause string) answer {
		path := "/unary"
		switch route := routeOf(clause); route {
		case "stream", "bidi", "upload", "simple":
			path = "/" + route
		}
		service := connect.NewClient[wrapperspb.StringValue, wrapperspb.StringValue](server.Client(), server.URL+path, connect.WithGRPC())
		stream := service.CallBidiStream(t.Context())
		must(t, stream.Send(wrapperspb.String(clause)))
		must(t, stream.CloseRequest())
		got := answer{status: 200}
		message, err := stream.Receive()
		for ; err == nil; message, err = stream.Receive() {
			got.body += message.GetValue()
		}
		got.header = fmt.Sprint(stream.ResponseHeader(), stream.ResponseTrailer())
		if failure, ok := errors.AsType[*connect.Error](err); ok && !errors.Is(err, io.EOF) {
			got.status, got.fellBack = framework.RPCStatus(int64(failure.Code())), failure.Code() == connect.CodeUnknown
			got.body += failure.Message()
			for _, detail := range failure.Details() {
				got.body += string(detail.Bytes())
			}
		}
		must(t, stream.CloseResponse())
		return got
	}
}

// TestRPCStatuses compares the HTTP equivalents of RPC codes with the ones that Connect's own protocol sends.
func TestRPCStatuses(t *testing.T) {
	for code := connect.CodeCanceled; code <= connect.CodeUnauthenticated; code++ {
		req := httptest.NewRequest("POST", "/", nil)
		req.Header.Set("Content-Type", "application/json")
		resp := httptest.NewRecorder()
		must(t, connect.NewErrorWriter().Write(resp, req, connect.NewError(code, nil)))
		if got := framework.RPCStatus(int64(code)); got != resp.Code {
			t.Errorf("%v is sent with status %d, and the model says %d", code, resp.Code, got)
		}
	}
}
