//nolint:errcheck // the handlers write as services do
package order

import (
	"net/http"

	"github.com/emicklei/go-restful/v3"
)

func restfulSecret(_ *restful.Request, resp *restful.Response) { resp.Write([]byte(Secret)) }

// RestfulReturns does not call the next filter.
func RestfulReturns() http.Handler {
	ws := new(restful.WebService).Filter(func(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
		if req.HeaderParameter("Ticket") == "" {
			resp.WriteErrorString(401, refusal)
			return
		}
		chain.ProcessFilter(req, resp)
	})
	return restful.NewContainer().Add(ws.Route(ws.GET("/").To(restfulSecret)))
}

// RestfulFallsThrough goes on to the next filter.
func RestfulFallsThrough() http.Handler {
	ws := new(restful.WebService).Filter(func(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
		if req.HeaderParameter("Ticket") == "" {
			resp.WriteErrorString(401, refusal)
		}
		chain.ProcessFilter(req, resp)
	})
	return restful.NewContainer().Add(ws.Route(ws.GET("/").To(restfulSecret)))
}
