// A controller's error is written at once, and Iris skips the error pages for a response that has a body.
package main

import (
	"log"
	"os"

	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/mvc"
)

type menu struct{}

func (*menu) Get() (string, error) {
	data, err := os.ReadFile("menu.txt")
	if err != nil {
		return "", err // want `leakcheck/error`
	}
	return string(data), nil
}

func main() {
	app := iris.New()
	app.OnAnyErrorCode(func(ctx iris.Context) { ctx.WriteString("something went wrong") })
	mvc.New(app.Party("/menu")).Handle(new(menu))
	log.Fatal(app.Listen("127.0.0.1:8080"))
}
