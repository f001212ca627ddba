// The middleware gives the next handler to a helper as a value. It sends no text of an error.
package main

import (
	"context"
	"os"

	"github.com/gogf/gf/v2/errors/gcode"
	"github.com/gogf/gf/v2/errors/gerror"
	"github.com/gogf/gf/v2/frame/g"
	"github.com/gogf/gf/v2/net/ghttp"
)

var (
	codeCrane = gcode.New(7001, "The crane is out of order", nil)
	codeCargo = gcode.New(7002, "The cargo is refused", nil)
)

func timed(work func()) {
	defer g.Log().Info(context.Background(), "done")
	work()
}

func answer(r *ghttp.Request) {
	timed(r.Middleware.Next)
	if err := r.GetError(); err != nil {
		r.Response.ClearBuffer()
		r.Response.WriteHeader(500)
		if gerror.Code(err) == codeCargo {
			r.Response.WriteJson(g.Map{"code": 7002, "message": gerror.Code(err).Message()})
			return
		}
		r.Response.WriteJson(g.Map{"code": 7001, "message": "try again later"})
	}
}

type LiftReq struct {
	g.Meta `path:"/lift" method:"post"`
}

type LiftRes struct{}

func lift(context.Context, *LiftReq) (*LiftRes, error) {
	if err := os.Remove("crane.lock"); err != nil {
		return nil, gerror.NewCode(codeCrane, err.Error())
	}
	return &LiftRes{}, nil
}

func main() {
	s := g.Server()
	s.Group("/", func(group *ghttp.RouterGroup) {
		group.Middleware(answer)
		group.Bind(lift)
	})
	s.Run()
}
