package routers

import (
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
)

// Chi takes middleware only before routes, and mounts routers below a path.
func Chi() http.Handler {
	serve := http.HandlerFunc(httpServe)
	r := chi.NewRouter()
	r.Use(httpGate461, httpGate462)
	r.Get("/orders", httpServe)                                      // serves: GET /orders
	r.With(httpGate463).With(httpGate464).Post("/orders", httpServe) // serves: POST /orders
	r.Put("/orders/{id:[0-9]{1,3}}/{from}-{to}", httpServe)          // serves: PUT /orders/{id}/{from}-{to}
	r.Get("/files/*", httpServe)                                     // serves: GET /files/{*}
	r.Handle("/any", serve)                                          // serves: * /any
	r.HandleFunc("PATCH /pattern", httpServe)                        // serves: PATCH /pattern
	r.Method("DELETE", "/method", serve)                             // serves: DELETE /method
	r.Group(func(r chi.Router) {
		r.Use(httpGate464)
		r.Get("/grouped", httpServe) // serves: GET /grouped
		r.Route("/shops/{shop}", func(r chi.Router) {
			r.Use(httpGate463)
			r.Get("/", httpServe)                        // serves: GET /shops/{shop}/
			r.With(httpGate465).Get("/stock", httpServe) // serves: GET /shops/{shop}/stock
		})
	})
	r.Get("/after", httpServe) // serves: GET /after

	admin := chi.NewRouter()
	admin.Use(httpGate466)
	r.With(httpGate465).Mount("/admin", admin)
	r.Mount("/wrapped", httpGate467(admin))
	admin.Get("/users", httpServe) // serves: GET /admin/users, GET /wrapped/users
	r.Mount("/plain", serve)       // serves: * /plain/{*}

	// A mux of another library sees the whole path.
	mux := http.NewServeMux()
	mux.Handle("GET /std/items", serve) // serves: GET /std/items
	r.Mount("/std", mux)
	r.Method("GET", "/chained", chi.Chain(httpGate464, httpGate463).Handler(serve)) // serves: GET /chained
	return r
}

// ChiStock has the middleware that comes with chi.
func ChiStock() http.Handler {
	r := chi.NewRouter()
	r.Use(middleware.RequestID, middleware.Recoverer)
	r.Get("/open", httpServe)                                                                         // serves: GET /open
	r.With(middleware.BasicAuth("shop", map[string]string{"ann": "secret"})).Get("/basic", httpServe) // serves: GET /basic
	r.With(middleware.AllowContentType("application/json")).Post("/type", httpServe)                  // serves: POST /type
	r.With(middleware.AllowContentEncoding("gzip")).Post("/encoding", httpServe)                      // serves: POST /encoding
	r.With(middleware.ContentCharset("utf-8", "")).Post("/charset", httpServe)                        // serves: POST /charset
	r.With(middleware.Timeout(time.Millisecond)).Get("/slow", httpStall)                              // serves: GET /slow

	// A request that passes a throttle twice finds its one place taken.
	throttle := middleware.Throttle(1)
	r.With(throttle, throttle).Get("/throttle", httpServe) // serves: GET /throttle
	backlog := middleware.ThrottleBacklog(1, 0, time.Hour)
	r.With(backlog, backlog).Get("/backlog", httpServe) // serves: GET /backlog
	options := middleware.ThrottleWithOpts(middleware.ThrottleOpts{Limit: 1, BacklogTimeout: time.Hour})
	r.With(options, options).Get("/options", httpServe) // serves: GET /options
	return r
}
