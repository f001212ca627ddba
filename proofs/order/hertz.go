//nolint:errcheck // the handlers write as services do
package order

import (
	"context"

	"github.com/cloudwego/hertz/pkg/app"
	"github.com/cloudwego/hertz/pkg/common/config"
	"github.com/cloudwego/hertz/pkg/route"
)

func hertzSecret(_ context.Context, c *app.RequestContext) { c.String(200, Secret) }

// HertzReturns does not abort.
func HertzReturns() *route.Engine {
	r := route.NewEngine(config.NewOptions(nil))
	r.Use(func(_ context.Context, c *app.RequestContext) {
		if len(c.GetHeader("Ticket")) == 0 {
			c.String(401, refusal)
		}
	})
	r.GET("/", hertzSecret)
	return r
}

// HertzAborts aborts.
func HertzAborts() *route.Engine {
	r := route.NewEngine(config.NewOptions(nil))
	r.Use(func(_ context.Context, c *app.RequestContext) {
		if len(c.GetHeader("Ticket")) == 0 {
			c.AbortWithMsg(refusal, 401)
		}
	})
	r.GET("/", hertzSecret)
	return r
}

// HertzBodyFirst sets its status after a body that is only buffered.
func HertzBodyFirst() *route.Engine {
	r := route.NewEngine(config.NewOptions(nil))
	r.Use(func(_ context.Context, c *app.RequestContext) {
		if len(c.GetHeader("Ticket")) == 0 {
			c.WriteString(refusal)
			c.AbortWithStatus(401)
		}
	})
	r.GET("/", hertzSecret)
	return r
}
