// Iris's x/errors package writes responses, and a private error that a controller returns is written like any other.
package main

import (
	"log"
	"os"

	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/mvc"
	"github.com/kataras/iris/v12/x/errors"
)

type loom struct{}

func (*loom) Delete() error {
	if err := os.Remove("pattern.txt"); err != nil {
		return iris.PrivateError(err) // want `leakcheck/error`
	}
	return nil
}

func yarn(ctx iris.Context) {
	if _, err := os.Stat("yarn.txt"); err != nil {
		errors.Internal.Err(ctx, err) // want `leakcheck/error`
	}
}

func main() {
	app := iris.New()
	mvc.New(app.Party("/loom")).Handle(new(loom))
	app.Get("/yarn", yarn)
	log.Fatal(app.Listen("127.0.0.1:8080"))
}
