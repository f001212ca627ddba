//nolint:errcheck // the handlers write as services do
package programs

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v5"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo5Careful has an error handler that unwraps, and sends only the message of an HTTPError.
func Echo5Careful() http.Handler {
	e := echo.NewWithConfig(echo.Config{HTTPErrorHandler: func(c *echo.Context, err error) {
		var known *echo.HTTPError
		if errors.As(err, &known) {
			c.JSON(known.Code, known.Message)
			return
		}
		c.JSON(500, "internal error")
	}})
	e.POST("/:count", func(c *echo.Context) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.QueryParam("case") {
		case "none/raw error":
			return err
		case "none/status behind %w":
			return fmt.Errorf("%v: %w", err, echo.NewHTTPError(403, "not yours"))
		case "none/cause":
			return echo.NewHTTPError(502, "try later").Wrap(err)
		case "error/message":
			return echo.NewHTTPError(502, err.Error())
		}
		return nil
	})
	return e
}
