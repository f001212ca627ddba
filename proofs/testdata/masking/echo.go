package main

import (
	"github.com/labstack/echo/v4"

	"github.com/errlint/errlint/proofs/fault"
)

func main() {
	e := echo.New()
	// replaced
	e.GET("/", func(c echo.Context) error {
		if err := fault.Read(); err != nil {
			return echo.NewHTTPError(500, err.Error())
		}
		return nil
	})
	e.Start("localhost:8080")
}
