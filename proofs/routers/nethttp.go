package routers

import (
	"net/http"
	"time"
)

// ServeMux has patterns, and muxes within a mux.
func ServeMux() http.Handler {
	serve := http.HandlerFunc(httpServe)
	mux := http.NewServeMux()
	mux.HandleFunc("GET /orders", httpServe)                    // serves: GET /orders
	mux.Handle("POST /orders", httpGate461(httpGate462(serve))) // serves: POST /orders
	mux.Handle("PUT /orders/{id}/lines/{line}", serve)          // serves: PUT /orders/{id}/lines/{line}
	mux.Handle("/any", serve)                                   // serves: * /any
	mux.Handle("GET /files/{path...}", serve)                   // serves: GET /files/{path}
	mux.Handle("GET /exact/{$}", serve)                         // serves: GET /exact/
	mux.Handle("GET /tree/", serve)                             // serves: GET /tree/
	mux.Handle("GET example.com/hosted", serve)                 // serves: GET /hosted

	whole := http.NewServeMux()
	whole.Handle("GET /admin/users", httpGate463(serve)) // serves: GET /admin/users
	whole.Handle("GET /out-of-reach", serve)
	mux.Handle("/admin/", httpGate464(whole))

	stripped := http.NewServeMux()
	mux.Handle("/v1/", httpGate465(http.StripPrefix("/v1", httpGate466(stripped))))
	mux.Handle("/v2/", http.StripPrefix("/v2", stripped))
	stripped.Handle("DELETE /items/{id}", serve) // serves: DELETE /v1/items/{id}, DELETE /v2/items/{id}

	narrowed := http.NewServeMux()
	narrowed.Handle("/reports/daily", serve) // serves: GET /reports/daily
	narrowed.Handle("POST /reports/never", serve)
	mux.Handle("GET /reports/", narrowed)
	return httpGate467(mux)
}

// DefaultServeMux uses the mux of the whole process.
func DefaultServeMux() {
	http.HandleFunc("GET /orders/{id}", httpServe)                        // serves: GET /orders/{id}
	http.Handle("POST /orders", httpGate461(http.HandlerFunc(httpServe))) // serves: POST /orders
}

// ServeMuxStock limits the time of a request.
func ServeMuxStock() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /slow", http.TimeoutHandler(http.HandlerFunc(httpStallOn), time.Millisecond, "")) // serves: GET /slow
	return mux
}

func httpServe(http.ResponseWriter, *http.Request) { work() }

// httpStall ends when its time is up.
func httpStall(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// httpStallOn never ends. It is for a limit that waits for the handler and the clock at once, and could pick either.
func httpStallOn(http.ResponseWriter, *http.Request) { select {} }

func httpGate(w http.ResponseWriter, r *http.Request, next http.Handler, status int) {
	if refuses() {
		w.WriteHeader(status)
		return
	}
	next.ServeHTTP(w, r)
}

func httpGate461(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 461) })
}

func httpGate462(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 462) })
}

func httpGate463(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 463) })
}

func httpGate464(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 464) })
}

func httpGate465(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 465) })
}

func httpGate466(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 466) })
}

func httpGate467(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 467) })
}

func httpGate468(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { httpGate(w, r, next, 468) })
}
