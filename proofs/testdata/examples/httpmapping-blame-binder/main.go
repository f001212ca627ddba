// Echo's binder fails with an error of Echo's own, which is about the request all the same.
package main

import (
	"log"
	"net/http"

	"github.com/labstack/echo/v4"
)

type ticket struct{ Seats int }

func book(c echo.Context) error {
	var t ticket
	if err := c.Bind(&t); err != nil {
		return c.String(http.StatusInternalServerError, "Cannot book") // want `httpmapping/blame`
	}
	return c.NoContent(http.StatusCreated)
}

func change(c echo.Context) error {
	var t ticket
	if err := c.Bind(&t); err != nil {
		return echo.NewHTTPError(http.StatusInternalServerError, "Cannot change") // want `httpmapping/blame`
	}
	return c.NoContent(http.StatusOK)
}

func cancel(c echo.Context) error {
	var t ticket
	if err := c.Bind(&t); err != nil {
		return err
	}
	return c.NoContent(http.StatusOK)
}

func main() {
	e := echo.New()
	e.POST("/tickets", book)
	e.PUT("/tickets", change)
	e.DELETE("/tickets", cancel)
	log.Fatal(e.Start("localhost:8080"))
}
