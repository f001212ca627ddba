//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/kataras/iris/v12"

	"github.com/errlint/errlint/proofs/fault"
)

// IrisStoring has an error handler that sends what a handler left under one key.
func IrisStoring() http.Handler {
	app := iris.New()
	app.OnAnyErrorCode(func(ctx iris.Context) {
		ctx.JSON(iris.Map{"message": ctx.Values().GetString("message")})
	})
	app.Post("/{count}", func(ctx iris.Context) {
		err := fault.Read()
		if err == nil {
			return
		}
		ctx.StatusCode(502)
		switch ctx.URLParam("case") {
		case "error/key that is sent":
			ctx.Values().Set("message", err.Error())
		case "none/another key":
			ctx.Values().Set("cause", err.Error())
		case "none/SetErr":
			ctx.SetErr(err)
		}
	})
	app.Build()
	return app
}
