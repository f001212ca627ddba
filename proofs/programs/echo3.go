//nolint:errcheck // the handlers write as services do
package programs

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo3 leaves errors to the error handler of Echo v3.
func Echo3() http.Handler {
	e := echo.New()
	e.POST("/:count", func(c echo.Context) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		var order fault.Order
		switch c.QueryParam("case") {
		case "error/JSON":
			return c.JSON(502, map[string]string{"error": err.Error()})
		case "none/raw error":
			return err
		case "error/NewHTTPError":
			return echo.NewHTTPError(502, err.Error())
		case "none/SetInternal":
			return echo.NewHTTPError(502, "try later").SetInternal(err)
		case "none/text of an HTTPError with a cause":
			return c.String(502, echo.NewHTTPError(502).SetInternal(err).Error())
		case "none/status behind %w":
			return fmt.Errorf("read: %w", echo.ErrForbidden)
		case "input/Bind":
			return c.String(400, fault.Input(c.Bind(&order)).Error())
		}
		return nil
	})
	return e
}
