//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/kataras/iris/v12"

	"github.com/errlint/errlint/proofs/fault"
)

// IrisReading has an error handler that sends the text of the handler's error, private or not.
func IrisReading() http.Handler {
	app := iris.New()
	app.OnAnyErrorCode(func(ctx iris.Context) {
		if err := ctx.GetErr(); err != nil {
			ctx.WriteString(err.Error()) // reports: error/SetErrPrivate
		}
	})
	app.Post("/{count}", func(ctx iris.Context) {
		ctx.StatusCode(502)
		switch ctx.URLParam("case") {
		case "error/SetErrPrivate":
			ctx.SetErrPrivate(fault.Read())
		}
	})
	app.Build()
	return app
}
