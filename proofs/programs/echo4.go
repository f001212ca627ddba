//nolint:errcheck // the handlers write as services do
package programs

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo4 leaves errors to Echo's own error handler.
func Echo4() http.Handler {
	e := echo.New()
	e.Renderer = echo4Page{}
	e.POST("/:count", echo4Handler, func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error { return next(c) }
	})
	return e
}

func echo4Handler(c echo.Context) error {
	err := fault.Read()
	if err == nil {
		return nil
	}
	var order fault.Order
	switch c.QueryParam("case") {
	case "error/JSON":
		return c.JSON(502, map[string]string{"error": err.Error()})
	case "none/JSON of an error with no exported fields":
		return c.JSON(502, fmt.Errorf("read: %w", err))
	case "error/JSONPretty":
		return c.JSONPretty(502, err.Error(), " ")
	case "error/JSONP":
		return c.JSONP(502, "show", err.Error())
	case "error/XML":
		return c.XML(502, fault.Body{Text: err.Error()})
	case "error/String":
		return c.String(502, err.Error())
	case "error/JSONBlob":
		return c.JSONBlob(502, []byte(err.Error()))
	case "error/HTML":
		return c.HTML(502, err.Error())
	case "error/Blob":
		return c.Blob(502, "text/plain", []byte(err.Error()))
	case "error/Stream":
		return c.Stream(502, "text/plain", strings.NewReader(err.Error()))
	case "error/Render":
		return c.Render(502, "page", err)
	case "error/Redirect":
		return c.Redirect(303, "/failed?why="+err.Error())
	case "error/SetCookie":
		c.SetCookie(&http.Cookie{Name: "flash", Value: err.Error()})
		return c.NoContent(502)
	case "error/Response.Header":
		c.Response().Header().Set("X-Error", err.Error())
	case "error/Fprint":
		fmt.Fprint(c.Response(), err)
	case "none/File":
		return c.File(fault.InError)
	case "none/Set":
		c.Set("error", err.Error())
	case "none/raw error":
		return err
	case "error/NewHTTPError":
		return echo.NewHTTPError(502, err.Error())
	case "error/HTTPError literal":
		return &echo.HTTPError{Code: 502, Message: err.Error()}
	case "none/fixed message":
		return echo.NewHTTPError(502, "try later")
	case "none/sentinel":
		return echo.ErrForbidden
	case "none/status behind %w":
		return fmt.Errorf("%v: %w", err, echo.NewHTTPError(403, "not yours"))
	case "none/sentinel behind %w":
		return fmt.Errorf("read: %w", echo.ErrForbidden)
	case "none/status flattened":
		return fmt.Errorf("read: %v", echo.NewHTTPError(403, "not yours"))
	case "none/Bind returned":
		return c.Bind(&order)
	case "input/Bind":
		return c.String(400, fault.Input(c.Bind(&order)).Error())
	case "input/Bind in NewHTTPError":
		return echo.NewHTTPError(400, fault.Input(c.Bind(&order)).Error())
	case "input/Deserialize":
		return c.String(400, fault.Input(c.Echo().JSONSerializer.Deserialize(c, &order)).Error())
	case "input/Validate":
		return c.String(400, fault.Input(c.Validate(&order)).Error())
	case "input/ValueBinder":
		return c.String(400, fault.Input(echo.QueryParamsBinder(c).Int("count", &order.Count).BindError()).Error())
	case "none/FormFile returned":
		_, err := c.FormFile("file")
		return err
	case "input/MultipartForm":
		_, err := c.MultipartForm()
		return c.String(400, fault.Input(err).Error())
	case "error/Response.Write":
		c.Response().WriteHeader(502)
		c.Response().Write([]byte(err.Error()))
		c.Response().Flush()
	case "error/error as the message":
		return echo.NewHTTPError(502, err)
	case "error/map as the message":
		return echo.NewHTTPError(502, echo.Map{"error": err.Error()})
	case "none/SetInternal":
		return echo.NewHTTPError(502, "try later").SetInternal(err)
	case "input/binding error as the cause":
		failure := c.Bind(&order)
		fault.Input(errors.Unwrap(failure))
		return echo.NewHTTPError(422, "bad order").SetInternal(failure)
	case "none/WithInternal":
		return echo.ErrBadGateway.WithInternal(err)
	case "none/Internal in a literal":
		return &echo.HTTPError{Code: 502, Message: "try later", Internal: err}
	case "error/text of an HTTPError with a cause":
		return c.String(502, echo.NewHTTPError(502).SetInternal(err).Error())
	case "none/Error":
		c.Error(err)
	case "none/Error with a status":
		c.Error(echo.NewHTTPError(502).SetInternal(err))
	case "none/BindBody returned":
		return new(echo.DefaultBinder).BindBody(c, &order)
	case "none/FormParams":
		c.FormParams()
	case "error/status in a field":
		c.Response().Status = 502
		c.Response().Write([]byte(err.Error()))
	case "error/Serialize":
		return c.Echo().JSONSerializer.Serialize(c, fault.Body{Text: err.Error()}, "")
	}
	return nil
}

type echo4Page struct{}

func (echo4Page) Render(w io.Writer, _ string, data any, _ echo.Context) error {
	_, err := fmt.Fprint(w, data)
	return err
}
