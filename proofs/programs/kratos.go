package programs

import (
	"context"
	"fmt"
	"net/http"
	"strings"

	"github.com/go-kratos/kratos/v2/errors"
	"github.com/go-kratos/kratos/v2/middleware/recovery"
	"github.com/go-kratos/kratos/v2/transport"
	khttp "github.com/go-kratos/kratos/v2/transport/http"
	"google.golang.org/grpc/codes"
	pb "google.golang.org/grpc/interop/grpc_testing"
	"google.golang.org/grpc/status"

	"github.com/errlint/errlint/proofs/fault"
)

// Kratos leaves errors to the default encoder.
func Kratos() http.Handler {
	server := khttp.NewServer(khttp.Middleware(recovery.Recovery(recovery.WithHandler(func(_ context.Context, _, p any) error {
		return errors.ServiceUnavailable("PANIC", fmt.Sprint(p)) // reports: panic/service WithHandler
	}))))
	RegisterOrdersHTTPServer(server, &kratosService{})
	server.Route("/").POST("/{count}", kratosHandler)
	return server
}

// OrdersHTTPServer and RegisterOrdersHTTPServer have the shape of what Kratos generates for a service.
type OrdersHTTPServer interface {
	UnaryCall(context.Context, *pb.SimpleRequest) (*pb.SimpleResponse, error)
}

// RegisterOrdersHTTPServer serves srv at /service.
func RegisterOrdersHTTPServer(s *khttp.Server, srv OrdersHTTPServer) {
	s.Route("/").POST("/service", func(c khttp.Context) error {
		next := c.Middleware(func(ctx context.Context, req any) (any, error) { return srv.UnaryCall(ctx, req.(*pb.SimpleRequest)) })
		out, err := next(c, &pb.SimpleRequest{Payload: &pb.Payload{Body: []byte(c.Query().Get("case"))}})
		if err != nil {
			return err
		}
		return c.Result(200, out)
	})
}

type kratosService struct{}

func (s *kratosService) UnaryCall(ctx context.Context, req *pb.SimpleRequest) (*pb.SimpleResponse, error) {
	err := fault.Read()
	if err == nil {
		return nil, nil
	}
	switch string(req.GetPayload().GetBody()) {
	case "error/service raw error":
		return nil, err
	case "error/service New":
		return nil, errors.New(502, "READ", err.Error())
	case "error/service Newf":
		return nil, errors.Newf(502, "READ", "read: %v", err)
	case "error/service reason":
		return nil, errors.New(502, err.Error(), "try later")
	case "error/service BadRequest":
		return nil, errors.BadRequest("READ", err.Error())
	case "error/service Unauthorized":
		return nil, errors.Unauthorized("READ", err.Error())
	case "error/service Forbidden":
		return nil, errors.Forbidden("READ", err.Error())
	case "error/service NotFound":
		return nil, errors.NotFound("READ", err.Error())
	case "error/service Conflict":
		return nil, errors.Conflict("READ", err.Error())
	case "error/service ClientClosed":
		return nil, errors.ClientClosed("READ", err.Error())
	case "error/service InternalServer":
		return nil, errors.InternalServer("READ", err.Error())
	case "error/service ServiceUnavailable":
		return nil, errors.ServiceUnavailable("READ", err.Error())
	case "error/service GatewayTimeout":
		return nil, errors.GatewayTimeout("READ", err.Error())
	case "none/service WithCause":
		return nil, errors.NotFound("NO_ORDER", "no order").WithCause(err)
	case "none/service Clone":
		return nil, errors.Clone(errors.NotFound("NO_ORDER", "no order").WithCause(err))
	case "error/service WithMetadata":
		return nil, errors.NotFound("NO_ORDER", "no order").WithMetadata(map[string]string{"why": err.Error()})
	case "none/service text around a status":
		return nil, fmt.Errorf("%v: %w", err, errors.NotFound("NO_ORDER", "no order"))
	case "none/service status flattened":
		return nil, fmt.Errorf("read: %v", errors.NotFound("NO_ORDER", "no order"))
	case "none/service gRPC status":
		return nil, status.Error(codes.NotFound, "no order")
	case "error/service FromError":
		return nil, errors.New(502, "READ", errors.FromError(err).GetMessage())
	case "none/service parts of an error":
		return nil, errors.Newf(502, "READ", "%d, %d", errors.Code(err), errors.FromError(err).GetCode())
	case "error/service Unwrap":
		return nil, errors.New(502, "READ", errors.Unwrap(fmt.Errorf("read: %w", err)).Error())
	case "none/service Is and As":
		var known *errors.Error
		if errors.As(err, &known) || errors.Is(err, context.Canceled) {
			return nil, errors.ClientClosed("GONE", "gone")
		}
	case "none/service predicates that no raw error passes":
		if errors.IsBadRequest(err) || errors.IsUnauthorized(err) || errors.IsForbidden(err) || errors.IsNotFound(err) || errors.IsConflict(err) ||
			errors.IsClientClosed(err) || errors.IsServiceUnavailable(err) || errors.IsGatewayTimeout(err) || errors.FromError(err).Reason == "READ" {
			return nil, err
		}
		return nil, errors.InternalServer("READ", "cannot read")
	case "error/service IsInternalServer":
		if errors.IsInternalServer(err) {
			return nil, err
		}
	case "none/service context error":
		ended, cancel := context.WithTimeout(ctx, 0)
		defer cancel()
		return nil, errors.GatewayTimeout("LATE", "too late").WithCause(ended.Err())
	case "error/service field of the response":
		return &pb.SimpleResponse{Hostname: err.Error()}, nil
	case "error/service ReplyHeader":
		tr, _ := transport.FromServerContext(ctx)
		tr.ReplyHeader().Set("X-Error", err.Error())
	case "none/service RequestHeader":
		tr, _ := transport.FromServerContext(ctx)
		tr.RequestHeader().Set("X-Error", err.Error())
	case "error/service SetCookie":
		khttp.SetCookie(ctx, &http.Cookie{Name: "flash", Value: err.Error()})
	case "panic/service WithHandler":
		panic(fault.InPanic)
	}
	return &pb.SimpleResponse{}, nil
}

func kratosHandler(c khttp.Context) error {
	err := fault.Read()
	if err == nil {
		return nil
	}
	var order fault.Order
	switch c.Query().Get("case") {
	case "error/raw error":
		return err
	case "error/JSON":
		return c.JSON(502, fault.Body{Text: err.Error()})
	case "error/XML":
		return c.XML(502, fault.Body{Text: err.Error()})
	case "error/Result":
		return c.Result(502, fault.Body{Text: err.Error()})
	case "error/Returns an error":
		return c.Returns(nil, err)
	case "error/Returns":
		return c.Returns(fault.Body{Text: err.Error()}, nil)
	case "error/String":
		return c.String(502, err.Error())
	case "error/Blob":
		return c.Blob(502, "text/plain", []byte(err.Error()))
	case "error/Stream":
		return c.Stream(502, "text/plain", strings.NewReader(err.Error()))
	case "error/Response":
		c.Response().Header().Set("X-Error", err.Error())
	case "none/header of the request":
		c.Header().Set("X-Error", err.Error())
	case "error/DefaultResponseEncoder":
		return khttp.DefaultResponseEncoder(c.Response(), c.Request(), fault.Body{Text: err.Error()})
	case "none/Bind returned":
		return c.Bind(&order)
	case "input/BindQuery":
		return c.String(400, fault.Input(c.BindQuery(&order)).Error())
	case "error/text around a gRPC status":
		return fmt.Errorf("%v: %w", err, status.Error(codes.NotFound, "no order"))
	}
	return nil
}
