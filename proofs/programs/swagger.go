package programs

import (
	"fmt"
	"net/http"

	"github.com/go-openapi/errors"
	"github.com/go-openapi/loads"
	"github.com/go-openapi/runtime"
	"github.com/go-openapi/runtime/middleware"

	"github.com/errlint/errlint/proofs/fault"
	"github.com/errlint/errlint/proofs/generated/swaggerdesk/models"
	"github.com/errlint/errlint/proofs/generated/swaggerdesk/restapi/operations"
)

// Swagger serves the API that go-swagger generates from spec.
func Swagger(spec *loads.Document) http.Handler {
	api := operations.NewDeskAPI(spec)
	api.AskHandler = operations.AskHandlerFunc(swaggerAsk)
	return api.Serve(nil)
}

func swaggerAsk(params operations.AskParams) middleware.Responder {
	err := fault.Read()
	if err == nil {
		return nil
	}
	switch params.Case {
	case "error/payload":
		return operations.NewAskDefault(502).WithPayload(&models.Reply{Text: err.Error()})
	case "none/fixed payload":
		return operations.NewAskDefault(502).WithPayload(&models.Reply{Text: "try later"})
	case "error/payload of a success":
		return operations.NewAskOK().WithPayload(&models.Reply{Text: err.Error()})
	case "error/Error":
		return middleware.Error(502, err.Error())
	case "error/NotImplemented":
		return middleware.NotImplemented(err.Error())
	case "error/ResponderFunc":
		return middleware.ResponderFunc(func(w http.ResponseWriter, _ runtime.Producer) {
			w.WriteHeader(502)
			_, _ = fmt.Fprint(w, err)
		})
	case "error/ServeError":
		return middleware.ResponderFunc(func(w http.ResponseWriter, _ runtime.Producer) {
			errors.ServeError(w, params.HTTPRequest, errors.New(502, "read: %v", err))
		})
	}
	return operations.NewAskOK()
}
