package routers

import (
	"context"

	"github.com/cloudwego/hertz/pkg/app"
	"github.com/cloudwego/hertz/pkg/app/middlewares/server/basic_auth"
	"github.com/cloudwego/hertz/pkg/app/server"
)

// Hertz has the rules of Gin, and a base path.
func Hertz() *server.Hertz {
	h := server.New(server.WithBasePath("/base/"))
	h.GET("/before", hertzServe) // serves: GET /base/before
	early := h.Group("/early")
	h.Use(hertzGate461, hertzGate462)
	early.GET("/late", hertzServe)                                // serves: GET /base/early/late
	h.POST("/orders/:id", hertzGate464, hertzGate463, hertzServe) // serves: POST /base/orders/{id}
	h.GET("/files/*path", hertzServe)                             // serves: GET /base/files/{path}
	h.Any("/any", hertzServe)                                     // serves: * /base/any
	h.Handle("PUT", "/handle", hertzServe)                        // serves: PUT /base/handle

	shop := h.Group("/shops/:shop", hertzGate463)
	shop.GET("", hertzServe) // serves: GET /base/shops/{shop}
	staff := shop.Group("/staff")
	shop.Use(hertzGate464)
	shop.GET("/sales", hertzServe)  // serves: GET /base/shops/{shop}/sales
	staff.GET("/:name", hertzServe) // serves: GET /base/shops/{shop}/staff/{name}
	h.Use(hertzGate465)
	h.GET("/after", hertzServe) // serves: GET /base/after
	return h
}

// HertzStock has the middleware that comes with Hertz.
func HertzStock() *server.Hertz {
	h := server.Default()
	h.GET("/open", hertzServe)                                                              // serves: GET /open
	h.GET("/basic", basic_auth.BasicAuth(basic_auth.Accounts{"ann": "secret"}), hertzServe) // serves: GET /basic
	return h
}

func hertzServe(context.Context, *app.RequestContext) { work() }

func hertzGate(ctx context.Context, c *app.RequestContext, status int) {
	if refuses() {
		c.AbortWithStatus(status)
		return
	}
	c.Next(ctx)
}

func hertzGate461(ctx context.Context, c *app.RequestContext) { hertzGate(ctx, c, 461) }
func hertzGate462(ctx context.Context, c *app.RequestContext) { hertzGate(ctx, c, 462) }
func hertzGate463(ctx context.Context, c *app.RequestContext) { hertzGate(ctx, c, 463) }
func hertzGate464(ctx context.Context, c *app.RequestContext) { hertzGate(ctx, c, 464) }
func hertzGate465(ctx context.Context, c *app.RequestContext) { hertzGate(ctx, c, 465) }
