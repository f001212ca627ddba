package routers

import (
	"context"
	"net/http"

	"github.com/go-kit/kit/endpoint"
	transport "github.com/go-kit/kit/transport/http"
)

// Kit has middleware around its endpoints, and leaves paths to another router.
func Kit() http.Handler {
	serve := func(e endpoint.Endpoint, options ...transport.ServerOption) http.Handler {
		return transport.NewServer(e, transport.NopRequestDecoder, transport.EncodeJSONResponse, options...)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /orders/{id}", serve(kitServe))                                     // serves: GET /orders/{id}
	mux.Handle("POST /orders", httpGate463(serve(kitGate462(kitGate461(kitServe)))))    // serves: POST /orders
	mux.Handle("PUT /chained", serve(endpoint.Chain(kitGate461, kitGate462)(kitServe))) // serves: PUT /chained
	mux.Handle("GET /encoded", serve(kitFail, transport.ServerErrorEncoder(kitEncode))) // serves: GET /encoded
	return mux
}

func kitServe(context.Context, any) (any, error) { return work(), nil }

func kitFail(context.Context, any) (any, error) { return nil, &kitRefusal{409} }

func kitEncode(_ context.Context, _ error, w http.ResponseWriter) { w.WriteHeader(418) }

type kitRefusal struct{ status int }

func (*kitRefusal) Error() string     { return "refused" }
func (e *kitRefusal) StatusCode() int { return e.status }

func kitGate(ctx context.Context, request any, next endpoint.Endpoint, status int) (any, error) {
	if refuses() {
		return nil, &kitRefusal{status}
	}
	return next(ctx, request)
}

func kitGate461(next endpoint.Endpoint) endpoint.Endpoint {
	return func(ctx context.Context, request any) (any, error) { return kitGate(ctx, request, next, 461) }
}

func kitGate462(next endpoint.Endpoint) endpoint.Endpoint {
	return func(ctx context.Context, request any) (any, error) { return kitGate(ctx, request, next, 462) }
}
