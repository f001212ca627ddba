package routers

import (
	"net/http"

	"github.com/go-openapi/loads"
	openapi "github.com/go-openapi/runtime/middleware"

	"github.com/errlint/errlint/proofs/generated/oapidesk"
	"github.com/errlint/errlint/proofs/generated/swaggerdesk/restapi/operations"
)

// The routes of these servers are in generated code.

// OAPI has a base path, and middleware of which the last is outermost.
func OAPI() http.Handler {
	return oapidesk.HandlerWithOptions(oapiDesk{}, oapidesk.StdHTTPServerOptions{ // serves: POST /v1/many
		BaseURL: "/v1", Middlewares: []oapidesk.MiddlewareFunc{httpGate461, httpGate462},
	})
}

type oapiDesk struct{}

func (oapiDesk) Ask(http.ResponseWriter, *http.Request, oapidesk.AskParams) { work() }

// Swagger has middleware for the requests that have found their operation. Its base path, which is empty, is
// in a file that errlint does not read.
func Swagger() http.Handler {
	spec, err := loads.Spec("generated/schemas/swagger.yml")
	if err != nil {
		panic(err)
	}
	api := operations.NewDeskAPI(spec)
	api.AskHandler = operations.AskHandlerFunc(func(operations.AskParams) openapi.Responder { return operations.NewAskOK() }) // serves: POST {?}/many
	return httpGate461(api.Serve(httpGate462))
}
