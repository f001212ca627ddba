//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo4Careless has an error handler that sends the text of every error.
func Echo4Careless() http.Handler {
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		c.String(500, err.Error()) // reports: error/raw error
	}
	e.POST("/:count", func(c echo.Context) error {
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
