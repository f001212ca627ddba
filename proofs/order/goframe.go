//nolint:errcheck // the handlers write as services do
package order

import (
	"github.com/gogf/gf/v2/net/ghttp"
)

func goFrameSecret(r *ghttp.Request) { r.Response.Write(Secret) }

// GoFrameReturns does not call the next handler.
func GoFrameReturns(s *ghttp.Server) {
	s.Use(func(r *ghttp.Request) {
		if r.GetHeader("Ticket") == "" {
			r.Response.WriteStatus(401, refusal)
			return
		}
		r.Middleware.Next()
	})
	s.BindHandler("/*", goFrameSecret)
}

// GoFrameExits leaves by a panic.
func GoFrameExits(s *ghttp.Server) {
	s.Use(func(r *ghttp.Request) {
		if r.GetHeader("Ticket") == "" {
			r.Response.WriteStatusExit(401, refusal)
		}
		r.Middleware.Next()
	})
	s.BindHandler("/*", goFrameSecret)
}

// GoFrameFallsThrough goes on to the next handler.
func GoFrameFallsThrough(s *ghttp.Server) {
	s.Use(func(r *ghttp.Request) {
		if r.GetHeader("Ticket") == "" {
			r.Response.WriteStatus(401, refusal)
		}
		r.Middleware.Next()
	})
	s.BindHandler("/*", goFrameSecret)
}
