package routers

import (
	"net/http"

	"github.com/emicklei/go-restful/v3"
)

// Restful runs the filters of the container, the service and the route in that order, whenever they were added.
func Restful() http.Handler {
	container := restful.NewContainer()
	container.Filter(restfulGate461)

	orders := new(restful.WebService)
	orders.Path("/orders").Consumes(restful.MIME_JSON).Produces(restful.MIME_JSON)
	orders.Route(orders.GET("").To(restfulServe).Doc("List them")) // serves: GET /orders
	orders.Filter(restfulGate462)
	orders.Route(orders.POST("/{id:[0-9]+}").Filter(restfulGate464).To(restfulServe).Filter(restfulGate463)) // serves: POST /orders/{id}
	orders.Route(orders.Method("PUT").Path("{id}/lines").To(restfulServe))                                   // serves: PUT /orders/{id}/lines
	container.Add(orders)
	orders.Filter(restfulGate465)

	files := new(restful.WebService).Path("/files")
	container.Add(files)
	files.Route(files.GET("/{rest:*}").To(restfulServe)) // serves: GET /files/{rest}
	container.Filter(restfulGate466)
	return container
}

func restfulServe(*restful.Request, *restful.Response) { work() }

func restfulGate(req *restful.Request, resp *restful.Response, chain *restful.FilterChain, status int) {
	if refuses() {
		resp.WriteHeader(status)
		return
	}
	chain.ProcessFilter(req, resp)
}

func restfulGate461(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
	restfulGate(req, resp, chain, 461)
}

func restfulGate462(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
	restfulGate(req, resp, chain, 462)
}

func restfulGate463(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
	restfulGate(req, resp, chain, 463)
}

func restfulGate464(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
	restfulGate(req, resp, chain, 464)
}

func restfulGate465(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
	restfulGate(req, resp, chain, 465)
}

func restfulGate466(req *restful.Request, resp *restful.Response, chain *restful.FilterChain) {
	restfulGate(req, resp, chain, 466)
}
