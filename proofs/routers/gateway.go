//nolint:errcheck // the patterns are constant
package routers

import (
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
)

// Gateway has paths as text, and as the opcodes that a generator writes.
func Gateway() http.Handler {
	mux := runtime.NewServeMux()
	mux.HandlePath("GET", "/orders/{id}", gatewayServe)     // serves: GET /orders/{id}
	mux.HandlePath("GET", "/files/{path=**}", gatewayServe) // serves: GET /files/{path}

	// This is /v2/{name=shops/*}:close.
	closing := runtime.MustPattern(runtime.NewPattern(1, []int{2, 0, 2, 1, 1, 0, 4, 2, 5, 2}, []string{"v2", "shops", "name"}, "close"))
	mux.Handle("PUT", closing, gatewayServe) // serves: PUT /v2/shops/{name}:close
	return httpGate461(mux)
}

func gatewayServe(http.ResponseWriter, *http.Request, map[string]string) { work() }
