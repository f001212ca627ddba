// A gerror encodes as its whole text, and Assign hands a value to the next template. NewWithOption sends only what it is given.
package main

import (
	"context"
	"os"

	"github.com/gogf/gf/v2/errors/gcode"
	"github.com/gogf/gf/v2/errors/gerror"
	"github.com/gogf/gf/v2/frame/g"
	"github.com/gogf/gf/v2/net/ghttp"
)

func hive(r *ghttp.Request) {
	if _, err := os.Stat("hive"); err != nil {
		r.Response.WriteHeader(500)
		r.Response.WriteJson(g.Map{"error": gerror.Wrap(err, "find the hive")}) // want `leakcheck/error`
	}
}

func page(r *ghttp.Request) {
	if _, err := os.Stat("hive"); err != nil {
		r.Assign("problem", err.Error()) // want `leakcheck/error`
	}
	r.Response.WriteTplContent("<p>{{.problem}}</p>")
}

type HoneyReq struct {
	g.Meta `method:"get"`
}

type HoneyRes struct{}

func honey(context.Context, *HoneyReq) (*HoneyRes, error) {
	return nil, gerror.NewWithOption(gerror.Option{Code: gcode.CodeNotFound, Text: "there is no honey yet"})
}

func main() {
	server := g.Server()
	server.Use(ghttp.MiddlewareHandlerResponse)
	server.BindHandler("/hive", hive)
	server.BindHandler("/page", page)
	server.BindHandler("/honey", honey)
	server.SetAddr("127.0.0.1:8080")
	server.Run()
}
