//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/mvc"

	"github.com/errlint/errlint/proofs/fault"
)

// IrisMVC serves a controller, whose methods Iris finds by reflection.
func IrisMVC() http.Handler {
	app := iris.New()
	app.OnAnyErrorCode(func(ctx iris.Context) { ctx.WriteString("try later") })
	mvc.New(app).Handle(new(irisDesk))
	app.Build()
	return app
}

type irisDesk struct{}

func (*irisDesk) PostMany(ctx iris.Context) (fault.Body, error) {
	err := fault.Read()
	if err == nil {
		return fault.Body{}, nil
	}
	switch ctx.URLParam("case") {
	case "error/raw error":
		return fault.Body{}, err
	case "error/field of the result":
		return fault.Body{Text: err.Error()}, nil
	case "none/fixed text":
		return fault.Body{Text: "try later"}, nil
	case "error/private error":
		return fault.Body{}, iris.PrivateError(err)
	}
	return fault.Body{}, nil
}
