package routers

import (
	"io"
	"log"
	"net/http"
	"time"

	"github.com/go-chi/httprate"
	"github.com/gorilla/handlers"
	"github.com/justinas/alice"
	"github.com/urfave/negroni/v3"
)

// Alice makes lists of middleware, and changes none that it has made.
func Alice() http.Handler {
	base := alice.New(httpGate461, httpGate462)
	longer := base.Append(httpGate463)
	mux := http.NewServeMux()
	mux.Handle("GET /base", base.ThenFunc(httpServe))                                      // serves: GET /base
	mux.Handle("GET /longer", longer.Then(http.HandlerFunc(httpServe)))                    // serves: GET /longer
	mux.Handle("GET /extended", alice.New(httpGate464).Extend(longer).ThenFunc(httpServe)) // serves: GET /extended
	return mux
}

// Negroni has one list, which ends in a router.
func Negroni() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /orders", httpServe) // serves: GET /orders
	recovery := negroni.NewRecovery()
	recovery.Logger = log.New(io.Discard, "", 0)
	n := negroni.New(recovery, negroni.HandlerFunc(negroniGate462))
	n.UseFunc(negroniGate461)
	n.UseHandler(mux)
	return n
}

// GorillaHandlers picks a handler by the method, and recovers.
func GorillaHandlers() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/orders", handlers.MethodHandler{
		"GET":  http.HandlerFunc(httpServe),              // serves: GET /orders
		"POST": httpGate461(http.HandlerFunc(httpServe)), // serves: POST /orders
	})
	return handlers.RecoveryHandler(handlers.RecoveryLogger(log.New(io.Discard, "", 0)))(mux)
}

// HTTPRate allows no request.
func HTTPRate() http.Handler {
	serve := http.HandlerFunc(httpServe)
	answer := httprate.WithLimitHandler(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(418) })
	mux := http.NewServeMux()
	mux.Handle("GET /all", httprate.LimitAll(0, time.Hour)(serve))      // serves: GET /all
	mux.Handle("GET /each", httprate.LimitByIP(0, time.Hour)(serve))    // serves: GET /each
	mux.Handle("GET /own", httprate.Limit(0, time.Hour, answer)(serve)) // serves: GET /own
	return mux
}

func negroniGate461(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {
	if refuses() {
		w.WriteHeader(461)
		return
	}
	next(w, r)
}

func negroniGate462(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {
	if refuses() {
		w.WriteHeader(462)
		return
	}
	next(w, r)
}
