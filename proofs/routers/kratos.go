package routers

import (
	"net/http"

	khttp "github.com/go-kratos/kratos/v2/transport/http"
)

// Kratos has filters around its routes.
func Kratos() http.Handler {
	server := khttp.NewServer(khttp.Filter(httpGate461, httpGate462), khttp.PathPrefix("/base"))
	server.HandleFunc("/plain", httpServe) // serves: * /base/plain
	root := server.Route("/")
	root.GET("/orders/{id:[0-9]+}", kratosServe) // serves: GET /base/orders/{id}
	root.Handle("PUT", "/handle", kratosServe)   // serves: PUT /base/handle

	shop := server.Route("/shops", httpGate463)
	shop.POST("/sales", kratosServe, httpGate465, httpGate464)    // serves: POST /base/shops/sales
	shop.Group("/staff", httpGate466).GET("/{name}", kratosServe) // serves: GET /base/shops/staff/{name}
	return server
}

// KratosOwnAnswers has an error encoder.
func KratosOwnAnswers() http.Handler {
	encode := func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(418) }
	server := khttp.NewServer(khttp.PathPrefix("/base"), khttp.ErrorEncoder(encode))
	server.Route("/").GET("/raw", func(khttp.Context) error { return http.ErrNoCookie }) // serves: GET /base/raw
	return server
}

func kratosServe(khttp.Context) error {
	work()
	return nil
}
