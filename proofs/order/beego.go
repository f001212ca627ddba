//nolint:errcheck // the handlers write as services do
package order

import (
	"net/http"

	"github.com/beego/beego/v2/server/web"
	"github.com/beego/beego/v2/server/web/context"
)

// BeegoAborts leaves by a panic.
func BeegoAborts() http.Handler {
	routes := web.NewControllerRegister()
	routes.Get("/", func(ctx *context.Context) {
		c := web.Controller{Ctx: ctx}
		if ctx.Input.Header("Ticket") == "" {
			c.CustomAbort(401, refusal)
		}
		ctx.WriteString(Secret)
	})
	return routes
}

// BeegoStops answers and leaves.
func BeegoStops() http.Handler {
	routes := web.NewControllerRegister()
	routes.Get("/", func(ctx *context.Context) {
		c := web.Controller{Ctx: ctx}
		if ctx.Input.Header("Ticket") == "" {
			ctx.Output.SetStatus(401)
			c.JSONResp(refusal)
			c.StopRun()
		}
		ctx.WriteString(Secret)
	})
	return routes
}

// BeegoFallsThrough answers again.
func BeegoFallsThrough() http.Handler {
	routes := web.NewControllerRegister()
	routes.Get("/", func(ctx *context.Context) {
		c := web.Controller{Ctx: ctx}
		if ctx.Input.Header("Ticket") == "" {
			ctx.Output.SetStatus(401)
			c.JSONResp(refusal)
		}
		ctx.WriteString(Secret)
	})
	return routes
}
