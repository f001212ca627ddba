package programs

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo4Debugging has Echo send the text of every error, whatever the environment.
func Echo4Debugging() http.Handler {
	e := echo.New()
	e.Debug = true // reports: error/cause
	e.POST("/:count", func(c echo.Context) error {
		switch c.QueryParam("case") {
		case "error/cause":
			return echo.NewHTTPError(502, "try later").SetInternal(fault.Read())
		}
		return nil
	})
	return e
}
