//nolint:errcheck // the patterns are constant
package routers

import (
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
)

// Gateway has paths as text, and as the opcodes that a generator writes.
func Gateway() http.Handler {
	mux := runtime.NewServeMux(
		runtime.WithMiddlewares(gatewayGate462, gatewayGate463),
		func(mux *runtime.ServeMux) {
			mux.HandlePath("GET", "/stock", gatewayServe) // serves: GET /stock
		},
	)
	mux.HandlePath("GET", "/orders/{id}", gatewayServe)             // serves: GET /orders/{id}
	mux.HandlePath("GET", "/files/{path=**}", gatewayServe)         // serves: GET /files/{path}
	mux.HandlePath("GET", "/v1/{name=shops/*}/stock", gatewayServe) // serves: GET /v1/shops/{name}/stock

	// This is /v2/{name=shops/*}:close.
	closing := runtime.MustPattern(runtime.NewPattern(1, []int{2, 0, 2, 1, 1, 0, 4, 2, 5, 2}, []string{"v2", "shops", "name"}, "close"))
	mux.Handle("PUT", closing, gatewayServe) // serves: PUT /v2/shops/{name}:close
	return httpGate461(mux)
}

func gatewayServe(http.ResponseWriter, *http.Request, map[string]string) { work() }

func gatewayGate(w http.ResponseWriter, r *http.Request, params map[string]string, next runtime.HandlerFunc, status int) {
	if refuses() {
		w.WriteHeader(status)
		return
	}
	next(w, r, params)
}

func gatewayGate462(next runtime.HandlerFunc) runtime.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request, params map[string]string) {
		gatewayGate(w, r, params, next, 462)
	}
}

func gatewayGate463(next runtime.HandlerFunc) runtime.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request, params map[string]string) {
		gatewayGate(w, r, params, next, 463)
	}
}
