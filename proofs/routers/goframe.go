package routers

import (
	"context"

	"github.com/gogf/gf/v2/frame/g"
	"github.com/gogf/gf/v2/net/ghttp"
	"github.com/gogf/gf/v2/util/guid"
)

// GoFrame has groups, and controllers whose methods or requests give the path.
func GoFrame() *ghttp.Server {
	s := g.Server(guid.S()) // a name stands for one server in the whole process
	s.Use(frameGate461)
	s.BindHandler("/any", frameServe)            // serves: * /any
	s.BindHandler("GET:/orders/:id", frameServe) // serves: GET /orders/{id}
	s.BindObject("/object", new(FrameObject))    // serves: * /object/show-all
	s.Group("/shops/{shop}", func(shop *ghttp.RouterGroup) {
		shop.GET("/before", frameServe) // serves: GET /shops/{shop}/before
		shop.Middleware(frameGate463, frameGate462)
		shop.POST("/files/*path", frameServe) // serves: POST /shops/{shop}/files/{path}
		shop.Group("/staff", func(staff *ghttp.RouterGroup) {
			staff.Middleware(frameGate464)
			staff.ALL("/any", frameServe)    // serves: * /shops/{shop}/staff/any
			staff.Bind(new(FrameController)) // serves: PUT /shops/{shop}/staff/rota/{day}
		})
		shop.Middleware(frameGate465)
		shop.GET("/after", frameServe) // serves: GET /shops/{shop}/after
	})
	s.Group("/rest").REST("/item", new(FrameResource)) // serves: GET /rest/item, DELETE /rest/item
	s.Group("/map").Map(g.Map{"GET:/one": frameServe}) // serves: GET /map/one
	s.BindMiddleware("/any", frameGate467)
	s.Use(frameGate466)
	return s
}

func frameServe(*ghttp.Request) { work() }

// FrameObject has a route for each method, by its name.
type FrameObject struct{}

// ShowAll does nothing.
func (*FrameObject) ShowAll(*ghttp.Request) { work() }

// FrameResource has methods that are named for those of HTTP.
type FrameResource struct{}

// Get does nothing.
func (*FrameResource) Get(*ghttp.Request) { work() }

// Delete does nothing.
func (*FrameResource) Delete(*ghttp.Request) { work() }

// FrameController has a route for each method, by the tag of its request.
type FrameController struct{}

// RotaReq gives a method and a path.
type RotaReq struct {
	g.Meta `path:"/rota/{day}" method:"put"`
}

// RotaRes is empty.
type RotaRes struct{}

// Rota does nothing.
func (*FrameController) Rota(context.Context, *RotaReq) (*RotaRes, error) {
	work()
	return &RotaRes{}, nil
}

func frameGate(r *ghttp.Request, status int) {
	if refuses() {
		r.Response.WriteStatus(status)
		return
	}
	r.Middleware.Next()
}

func frameGate461(r *ghttp.Request) { frameGate(r, 461) }
func frameGate462(r *ghttp.Request) { frameGate(r, 462) }
func frameGate463(r *ghttp.Request) { frameGate(r, 463) }
func frameGate464(r *ghttp.Request) { frameGate(r, 464) }
func frameGate465(r *ghttp.Request) { frameGate(r, 465) }
func frameGate466(r *ghttp.Request) { frameGate(r, 466) }
func frameGate467(r *ghttp.Request) { frameGate(r, 467) }
