// This command installs none, so go-zero sends each error's text.
package main

import (
	"net/http"
	"os"

	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"
)

func seats(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("seats.json"); err != nil {
		httpx.ErrorCtx(r.Context(), w, err) // want `leakcheck/error`
	}
}

func main() {
	s := rest.MustNewServer(rest.RestConf{})
	s.AddRoute(rest.Route{Method: http.MethodGet, Path: "/seats", Handler: seats})
	s.Start()
}
