//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/mvc"

	"github.com/errlint/errlint/proofs/fault"
)

// IrisResults serves a controller that returns no error.
func IrisResults() http.Handler {
	app := iris.New()
	mvc.New(app).Handle(new(irisCounter))
	app.Build()
	return app
}

type irisCounter struct{}

func (*irisCounter) PostMany(ctx iris.Context) any {
	err := fault.Read()
	if err == nil {
		return nil
	}
	switch ctx.URLParam("case") {
	case "error/text":
		return err.Error()
	case "error/Text of a Response":
		return mvc.Response{Code: 502, Text: err.Error()}
	case "error/Err of a Response":
		return mvc.Response{Code: 502, Err: err}
	case "none/private Err":
		return mvc.Response{Code: 502, Err: iris.PrivateError(err)}
	case "error/Err of a View":
		return mvc.View{Code: 502, Err: err}
	}
	return nil
}
