//nolint:errcheck // the handlers write as services do
package order

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

func echoSecret(c echo.Context) error { return c.String(200, Secret) }

// EchoReturns returns the result of its answer.
func EchoReturns() http.Handler {
	e := echo.New()
	e.GET("/", echoSecret, func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if c.QueryParam("ticket") == "" {
				return c.String(401, refusal)
			}
			return next(c)
		}
	})
	return e
}

// EchoFallsThrough goes on to the next handler.
func EchoFallsThrough() http.Handler {
	e := echo.New()
	e.GET("/", echoSecret, func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if c.QueryParam("ticket") == "" {
				c.String(401, refusal)
			}
			return next(c)
		}
	})
	return e
}

// EchoTrustsTheWrite takes a successful write for no failure.
func EchoTrustsTheWrite() http.Handler {
	e := echo.New()
	e.GET("/", echoSecret, func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if c.QueryParam("ticket") == "" {
				if err := c.String(401, refusal); err != nil {
					return err
				}
			}
			return next(c)
		}
	})
	return e
}
