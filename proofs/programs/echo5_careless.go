//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/labstack/echo/v5"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo5Careless has an error handler that sends the text of every error.
func Echo5Careless() http.Handler {
	e := echo.New()
	e.HTTPErrorHandler = func(c *echo.Context, err error) {
		c.String(500, err.Error()) // reports: error/raw error
	}
	e.POST("/:count", func(c *echo.Context) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.QueryParam("case") {
		case "error/raw error":
			return err
		}
		return nil
	})
	return e
}
