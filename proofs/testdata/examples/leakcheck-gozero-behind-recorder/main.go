// Middleware keeps the body back and writes it afterwards. go-zero has answered by then, into that middleware's writer.
package main

import (
	"bytes"
	"net/http"
	"os"

	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"
)

type recorder struct {
	http.ResponseWriter
	body bytes.Buffer
}

func (r *recorder) Write(data []byte) (int, error) { return r.body.Write(data) }

func trimming(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		kept := &recorder{ResponseWriter: w}
		next(kept, r)
		w.Write(bytes.TrimSpace(kept.body.Bytes()))
	}
}

func menu(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("menu.json"); err != nil {
		httpx.Error(w, err) // want `leakcheck/error`
		return
	}
	httpx.Ok(w)
}

func main() {
	server := rest.MustNewServer(rest.RestConf{})
	server.Use(trimming)
	server.AddRoute(rest.Route{Method: http.MethodGet, Path: "/menu", Handler: menu})
	server.Start()
}
