//nolint:errcheck // the handlers write as services do
package order

import (
	"net/http"

	"github.com/kataras/iris/v12"
)

func irisSecret(ctx iris.Context) { ctx.WriteString(Secret) }

// IrisReturns does not call the next handler.
func IrisReturns() http.Handler {
	app := iris.New()
	app.Get("/", func(ctx iris.Context) {
		if ctx.GetHeader("Ticket") == "" {
			ctx.StatusCode(401)
			ctx.WriteString(refusal)
			return
		}
		ctx.Next()
	}, irisSecret)
	app.Build()
	return app
}

// IrisStops stops the chain, and calls Next in vain.
func IrisStops() http.Handler {
	app := iris.New()
	app.Get("/", func(ctx iris.Context) {
		if ctx.GetHeader("Ticket") == "" {
			ctx.StopWithText(401, refusal)
		}
		ctx.Next()
	}, irisSecret)
	app.Build()
	return app
}

// IrisFallsThrough goes on to the next handler.
func IrisFallsThrough() http.Handler {
	app := iris.New()
	app.Get("/", func(ctx iris.Context) {
		if ctx.GetHeader("Ticket") == "" {
			ctx.StatusCode(401)
			ctx.WriteString(refusal)
		}
		ctx.Next()
	}, irisSecret)
	app.Build()
	return app
}
