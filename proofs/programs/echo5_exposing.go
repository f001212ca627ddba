package programs

import (
	"net/http"

	"github.com/labstack/echo/v5"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo5Exposing tells Echo's own error handler to send the text of every error.
func Echo5Exposing() http.Handler {
	e := echo.New()
	e.HTTPErrorHandler = echo.DefaultHTTPErrorHandler(true) // reports: error/raw error
	e.POST("/:count", func(c *echo.Context) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.QueryParam("case") {
		case "error/raw error":
			return err
		case "error/message":
			return echo.NewHTTPError(502, err.Error())
		}
		return nil
	})
	return e
}
