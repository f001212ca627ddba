// Iris writes the Text of an mvc.Response, and the text of its Err.
package main

import (
	"log"
	"os"

	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/mvc"
)

type rota struct{}

func (*rota) Get() mvc.Result {
	data, err := os.ReadFile("rota.txt")
	if err != nil {
		return mvc.Response{Code: iris.StatusInternalServerError, Err: err} // want `leakcheck/error`
	}
	return mvc.Response{Content: data}
}

func (*rota) Delete() mvc.Result {
	if err := os.Remove("rota.txt"); err != nil {
		return mvc.Response{Code: iris.StatusInternalServerError, Text: err.Error()} // want `leakcheck/error`
	}
	return mvc.Response{Code: iris.StatusNoContent}
}

func main() {
	app := iris.New()
	mvc.New(app.Party("/rota")).Handle(new(rota))
	log.Fatal(app.Listen("127.0.0.1:8080"))
}
