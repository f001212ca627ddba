// The handler for status 500 takes back what the recovery has written.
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
		panic(err)
	}
	return &BakeRes{}, nil
}

func answering(r *ghttp.Request) { r.Middleware.Next() }

func main() {
	s := g.Server()
	s.BindStatusHandler(500, func(r *ghttp.Request) { r.Response.WriteOver("the oven is cold") })
	s.Group("/", func(group *ghttp.RouterGroup) {
		group.Middleware(answering)
		group.Bind(Oven{})
	})
	s.Run()
}
