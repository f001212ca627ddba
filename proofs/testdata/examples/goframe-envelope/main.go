// One write sends successes and failures alike, under 200. There the words of the project are no leak.
package main

import (
	"context"
	"errors"

	"github.com/gogf/gf/v2/errors/gcode"
	"github.com/gogf/gf/v2/errors/gerror"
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
	if err := onMenu(req.Loaf); err != nil {
		return nil, gerror.NewCode(gcode.New(2104, "", nil), err.Error())
	}
	return &BakeRes{}, nil
}

func onMenu(loaf string) error {
	if loaf != "rye" {
		return errors.New("we bake no " + loaf)
	}
	return nil
}

type Envelope struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func answering(r *ghttp.Request) {
	r.Middleware.Next()
	var reply Envelope
	if err := r.GetError(); err != nil {
		reply.Code = gerror.Code(err).Code()
		reply.Message = err.Error() // want `leakcheck/error`
	}
	r.Response.WriteJson(reply) // want `httpmapping/success`
}

func main() {
	s := g.Server()
	s.Group("/", func(group *ghttp.RouterGroup) {
		group.Middleware(answering)
		group.Bind(Oven{})
	})
	s.Run()
}
