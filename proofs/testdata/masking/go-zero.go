package main

import (
	"net/http"

	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"

	"github.com/errlint/errlint/proofs/fault"
)

func ask(w http.ResponseWriter, r *http.Request) {
	if err := fault.Read(); err != nil {
		httpx.ErrorCtx(r.Context(), w, err)
	}
}

func main() {
	server := rest.MustNewServer(rest.RestConf{})
	// replaced
	server.AddRoute(rest.Route{Method: http.MethodGet, Path: "/", Handler: ask})
	server.Start()
}
