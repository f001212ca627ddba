package routers

import (
	"errors"
	"log/slog"
	"net/http"

	"github.com/labstack/echo/v5"
	"github.com/labstack/echo/v5/middleware"
)

// Echo5 puts its own middleware before every route, and a group's before the later ones.
func Echo5() http.Handler {
	e := echo.New()
	e.GET("/before", echo5Serve) // serves: GET /before
	e.Use(echo5Gate461)
	e.POST("/orders/:id", echo5Serve, echo5Gate464, echo5Gate463)                                      // serves: POST /orders/{id}
	e.GET("/files/*", echo5Serve)                                                                      // serves: GET /files/{*}
	e.Any("/any", echo5Serve)                                                                          // serves: * /any
	e.Add("PUT", "/add", echo5Serve)                                                                   // serves: PUT /add
	e.Match([]string{"GET", "DELETE"}, "/match", echo5Serve)                                           // serves: GET /match, DELETE /match
	e.GET("/wrapped", echo.WrapHandler(http.HandlerFunc(httpServe)), echo.WrapMiddleware(httpGate467)) // serves: GET /wrapped

	shop := e.Group("/shops/:shop", echo5Gate463)
	shop.GET("/stock", echo5Serve) // serves: GET /shops/{shop}/stock
	staff := shop.Group("/staff")
	shop.Use(echo5Gate464)
	shop.GET("/sales", echo5Serve, echo5Gate465) // serves: GET /shops/{shop}/sales
	staff.GET("/:name", echo5Serve)              // serves: GET /shops/{shop}/staff/{name}
	e.Group("/report").GET(".csv", echo5Serve)   // serves: GET /report.csv
	e.Use(echo5Gate462)
	e.Pre(echo5Gate466)
	return e
}

// Echo5Stock has the middleware that comes with Echo.
func Echo5Stock() http.Handler {
	noUser := func(*echo.Context, string, string) (bool, error) { return false, nil }
	noKey := func(*echo.Context, string, middleware.ExtractorSource) (bool, error) { return false, nil }
	e := echo.New()
	e.Logger = slog.New(slog.DiscardHandler)
	e.Use(middleware.RequestID(), middleware.Recover())
	e.GET("/open", echo5Serve)                                           // serves: GET /open
	e.GET("/basic", echo5Serve, middleware.BasicAuth(noUser))            // serves: GET /basic
	e.GET("/key", echo5Serve, middleware.KeyAuth(noKey))                 // serves: GET /key
	e.POST("/csrf", echo5Serve, middleware.CSRF())                       // serves: POST /csrf
	e.GET("/csrf", echo5Serve, middleware.CSRF())                        // serves: GET /csrf
	e.GET("/rate", echo5Serve, middleware.RateLimiter(echo5Exhausted{})) // serves: GET /rate
	e.POST("/size", echo5Serve, middleware.BodyLimit(BodyLimit))         // serves: POST /size

	ownAnswer := func(*echo.Context, error) error { return echo.NewHTTPError(418, "") }
	e.GET("/own/key", echo5Serve, middleware.KeyAuthWithConfig(middleware.KeyAuthConfig{Validator: noKey, ErrorHandler: ownAnswer})) // serves: GET /own/key
	e.GET("/own/rate", echo5Serve, middleware.RateLimiterWithConfig(middleware.RateLimiterConfig{                                    // serves: GET /own/rate
		Store: echo5Exhausted{}, DenyHandler: func(c *echo.Context, _ string, _ error) error { return c.NoContent(420) },
	}))
	return e
}

// echo5Exhausted is the store of a limiter that allows nothing.
type echo5Exhausted struct{}

func (echo5Exhausted) Allow(string) (bool, error) { return false, nil }

// Echo5OwnAnswers has an error handler, which also covers the earlier routes.
func Echo5OwnAnswers() http.Handler {
	e := echo.New()
	e.GET("/raw", func(*echo.Context) error { return http.ErrNoCookie }) // serves: GET /raw
	e.HTTPErrorHandler = func(c *echo.Context, err error) {
		if errors.Is(err, http.ErrNoCookie) {
			_ = c.NoContent(418)
			return
		}
		echo.DefaultHTTPErrorHandler(false)(c, err)
	}
	return e
}

func echo5Serve(*echo.Context) error {
	work()
	return nil
}

func echo5Gate(c *echo.Context, next echo.HandlerFunc, status int) error {
	if refuses() {
		return echo.NewHTTPError(status, "")
	}
	return next(c)
}

func echo5Gate461(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error { return echo5Gate(c, next, 461) }
}

func echo5Gate462(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error { return echo5Gate(c, next, 462) }
}

func echo5Gate463(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error { return echo5Gate(c, next, 463) }
}

func echo5Gate464(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error { return echo5Gate(c, next, 464) }
}

func echo5Gate465(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error { return echo5Gate(c, next, 465) }
}

func echo5Gate466(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error { return echo5Gate(c, next, 466) }
}
