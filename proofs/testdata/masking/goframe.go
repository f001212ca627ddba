package main

import (
	"context"

	"github.com/gogf/gf/v2/net/ghttp"

	"github.com/errlint/errlint/proofs/fault"
)

type AskReq struct{}

func ask(context.Context, *AskReq) (*fault.Body, error) { return nil, fault.Read() }

func main() {
	server := ghttp.GetServer()
	server.Use(ghttp.MiddlewareHandlerResponse) // replaced
	server.BindHandler("/", ask)
	server.Run()
}
