//nolint:errcheck // the handlers write as services do
package programs

import (
	"fmt"
	"net/http"

	"github.com/emicklei/go-restful/v3"

	"github.com/errlint/errlint/proofs/fault"
)

// Restful serves with go-restful.
func Restful() http.Handler {
	service := new(restful.WebService).Produces(restful.MIME_JSON)
	service.Route(service.POST("/{count}").To(restfulHandler))
	container := restful.NewContainer()
	container.DoNotRecover(false)
	container.RecoverHandler(func(cause any, w http.ResponseWriter) {
		http.Error(w, fmt.Sprint(cause), http.StatusBadGateway) // reports: panic/RecoverHandler
	})
	return container.Add(service)
}

func restfulHandler(req *restful.Request, resp *restful.Response) {
	err := fault.Read()
	if err == nil {
		return
	}
	var order fault.Order
	switch req.QueryParameter("case") {
	case "error/WriteError":
		resp.WriteError(502, err)
	case "none/WriteErrorString":
		resp.WriteErrorString(502, "try later")
	case "error/WriteServiceError":
		resp.WriteServiceError(502, restful.NewError(502, err.Error()))
	case "error/WriteEntity":
		resp.WriteEntity(fault.Body{Text: err.Error()})
	case "error/WriteHeaderAndEntity":
		resp.WriteHeaderAndEntity(502, fault.Body{Text: err.Error()})
	case "error/Write":
		resp.WriteHeader(502)
		resp.Write([]byte(err.Error()))
		resp.Flush()
	case "error/AddHeader":
		resp.AddHeader("X-Error", err.Error())
	case "none/SetAttribute":
		req.SetAttribute("why", err.Error())
	case "input/ReadEntity":
		resp.WriteError(400, fault.Input(req.ReadEntity(&order)))
	case "panic/RecoverHandler":
		panic(fault.InPanic)
	}
}
