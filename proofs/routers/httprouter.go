package routers

import (
	"net/http"

	"github.com/julienschmidt/httprouter"
)

// HTTPRouter has neither groups nor middleware of its own.
func HTTPRouter() http.Handler {
	r := httprouter.New()
	r.GET("/orders/:id", paramsServe)                                      // serves: GET /orders/{id}
	r.POST("/files/*path", paramsServe)                                    // serves: POST /files/{path}
	r.Handle("PUT", "/orders/:id", paramsServe)                            // serves: PUT /orders/{id}
	r.Handler("GET", "/guarded", httpGate461(http.HandlerFunc(httpServe))) // serves: GET /guarded
	r.HandlerFunc("DELETE", "/plain", httpServe)                           // serves: DELETE /plain
	return httpGate462(r)
}

func paramsServe(http.ResponseWriter, *http.Request, httprouter.Params) { work() }
