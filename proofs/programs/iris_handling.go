//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/mvc"

	"github.com/errlint/errlint/proofs/fault"
)

// IrisHandling serves a controller that answers its own errors.
func IrisHandling() http.Handler {
	app := iris.New()
	mvc.New(app).Handle(new(irisClerk))
	app.Build()
	return app
}

type irisClerk struct{}

func (*irisClerk) HandleError(ctx iris.Context, _ error) { ctx.StopWithText(502, "try later") }

func (*irisClerk) PostMany(ctx iris.Context) (fault.Body, error) {
	err := fault.Read()
	if err == nil {
		return fault.Body{}, nil
	}
	switch ctx.URLParam("case") {
	case "none/raw error":
		return fault.Body{}, err
	case "error/field of the result":
		return fault.Body{Text: err.Error()}, nil
	}
	return fault.Body{}, nil
}
