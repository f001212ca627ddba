// The middleware leaves a body alone, so it never clears what the recovery has written.
package main

import (
	"context"
	"os"

	"github.com/gogf/gf/v2/frame/g"
	"github.com/gogf/gf/v2/net/ghttp"
)

type BakeReq struct {
	g.Meta `path:"/bake" method:"post"`
	Loaf   string
}

type BakeRes struct{}

type Oven struct{}

func (Oven) Bake(ctx context.Context, req *BakeReq) (*BakeRes, error) {
	if _, err := os.Stat("recipes"); err != nil {
		panic(err) // want `leakcheck/error`
	}
	return &BakeRes{}, nil
}

func answering(r *ghttp.Request) {
	r.Middleware.Next()
	if r.Response.BufferLength() > 0 {
		return
	}
	r.Response.ClearBuffer()
	r.Response.WriteJson(r.GetHandlerResponse())
}

func main() {
	s := g.Server()
	s.Group("/", func(group *ghttp.RouterGroup) {
		group.Middleware(answering)
		group.Bind(Oven{})
	})
	s.Run()
}
