package routers

import (
	"net/http"

	"github.com/labstack/echo"
)

// Echo3 puts its own middleware before every route, and a group's before the later ones.
func Echo3() http.Handler {
	e := echo.New()
	e.GET("/before", echo3Serve) // serves: GET /before
	e.Use(echo3Gate461)
	e.POST("/orders/:id", echo3Serve, echo3Gate464, echo3Gate463)                                      // serves: POST /orders/{id}
	e.GET("/files/*", echo3Serve)                                                                      // serves: GET /files/{*}
	e.Any("/any", echo3Serve)                                                                          // serves: * /any
	e.Add("PUT", "/add", echo3Serve)                                                                   // serves: PUT /add
	e.Match([]string{"GET", "DELETE"}, "/match", echo3Serve)                                           // serves: GET /match, DELETE /match
	e.GET("/wrapped", echo.WrapHandler(http.HandlerFunc(httpServe)), echo.WrapMiddleware(httpGate467)) // serves: GET /wrapped

	shop := e.Group("/shops/:shop", echo3Gate463)
	shop.GET("/stock", echo3Serve) // serves: GET /shops/{shop}/stock
	staff := shop.Group("/staff")
	shop.Use(echo3Gate464)
	shop.GET("/sales", echo3Serve, echo3Gate465) // serves: GET /shops/{shop}/sales
	staff.GET("/:name", echo3Serve)              // serves: GET /shops/{shop}/staff/{name}
	e.Group("/report").GET(".csv", echo3Serve)   // serves: GET /report.csv
	e.Use(echo3Gate462)
	e.Pre(echo3Gate466)
	return e
}

func echo3Serve(echo.Context) error {
	work()
	return nil
}

func echo3Gate(c echo.Context, next echo.HandlerFunc, status int) error {
	if refuses() {
		return echo.NewHTTPError(status, "")
	}
	return next(c)
}

func echo3Gate461(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return echo3Gate(c, next, 461) }
}

func echo3Gate462(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return echo3Gate(c, next, 462) }
}

func echo3Gate463(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return echo3Gate(c, next, 463) }
}

func echo3Gate464(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return echo3Gate(c, next, 464) }
}

func echo3Gate465(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return echo3Gate(c, next, 465) }
}

func echo3Gate466(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return echo3Gate(c, next, 466) }
}
