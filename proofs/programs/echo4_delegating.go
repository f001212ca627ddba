//nolint:errcheck // the handlers write as services do
package programs

import (
	"log/slog"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo4Delegating has an error handler that logs, and leaves the rest to Echo's own.
func Echo4Delegating() http.Handler {
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		slog.Debug("failed", "error", err)
		e.DefaultHTTPErrorHandler(err, c)
	}
	e.POST("/:count", func(c echo.Context) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.QueryParam("case") {
		case "none/raw error":
			return err
		case "none/cause":
			return echo.NewHTTPError(502, "try later").SetInternal(err)
		case "error/message":
			return echo.NewHTTPError(502, err.Error())
		}
		return nil
	})
	return e
}
