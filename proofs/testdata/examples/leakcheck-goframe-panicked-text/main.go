// A helper panics with an error's text. GoFrame recovers it and sends that text.
package main

import (
	"context"
	"os"

	"github.com/gogf/gf/v2/frame/g"
	"github.com/gogf/gf/v2/net/ghttp"
)

func must(err error, doing string) {
	if err != nil {
		panic(doing + ": " + err.Error()) // want `leakcheck/error`
	}
}

func require(ok bool, advice string) {
	if !ok {
		panic(advice)
	}
}

type PrintReq struct {
	g.Meta `path:"/print" method:"post"`
	Plate  string
}

type PrintRes struct{ Bytes int }

type Press struct{}

func (Press) Print(ctx context.Context, req *PrintReq) (*PrintRes, error) {
	require(req.Plate != "", "name a plate")
	data, err := os.ReadFile("plates.db")
	must(err, "loading plates")
	return &PrintRes{Bytes: len(data)}, nil
}

func main() {
	s := g.Server()
	s.Group("/", func(group *ghttp.RouterGroup) {
		group.Middleware(ghttp.MiddlewareHandlerResponse)
		group.Bind(Press{})
	})
	s.Run()
}
