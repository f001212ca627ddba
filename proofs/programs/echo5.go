//nolint:errcheck // the handlers write as services do
package programs

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing/fstest"

	"github.com/labstack/echo/v5"

	"github.com/errlint/errlint/proofs/fault"
)

// Echo5 leaves errors to Echo's own error handler.
func Echo5() http.Handler {
	e := echo.New()
	e.Renderer = echo5Page{}
	e.POST("/:count", echo5Handler, func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c *echo.Context) error { return next(c) }
	})
	return e
}

func echo5Handler(c *echo.Context) error {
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
		resp, _ := echo.UnwrapResponse(c.Response())
		resp.WriteHeader(502)
		resp.Write([]byte(err.Error()))
		resp.Flush()
	case "none/Wrap":
		return echo.NewHTTPError(502, "try later").Wrap(err)
	case "none/Wrap of a sentinel":
		return echo.ErrBadGateway.Wrap(err)
	case "error/text of an HTTPError with a cause":
		return c.String(502, echo.NewHTTPError(502, "try later").Wrap(err).Error())
	case "error/StatusCode":
		return c.String(echo.NewHTTPError(502, "").StatusCode(), err.Error())
	case "none/echo.StatusCode":
		return c.NoContent(echo.StatusCode(echo.ErrBadGateway.Wrap(err)))
	case "none/own error with a StatusCode method":
		return &echo5Error{Status: 502, cause: err}
	case "none/BindBody returned":
		return echo.BindBody(c, &order)
	case "none/QueryParamOr returned":
		_, err := echo.QueryParamOr(c, "count", 1)
		return err
	case "input/PathParam":
		_, err := echo.PathParam[int](c, "count")
		return c.String(400, fault.Input(err).Error())
	case "input/ValidateCtx":
		return c.String(400, fault.Input(c.ValidateCtx(&order)).Error())
	case "none/FileFS":
		return c.FileFS(fault.InError, fstest.MapFS{})
	case "error/own error with a marshaller":
		return &echo5Problem{shown: err.Error()}
	case "none/cause that the marshaller leaves out":
		return &echo5Problem{shown: "try later", cause: err}
	case "error/ContextGet":
		c.Set("why", err.Error())
		why, _ := echo.ContextGet[string](c, "why")
		return c.String(502, why)
	case "none/FormValues":
		c.FormValues()
	case "error/status in a field":
		response, _ := echo.UnwrapResponse(c.Response())
		response.Status = 502
		response.Write([]byte(err.Error()))
	case "error/Serialize":
		return c.Echo().JSONSerializer.Serialize(c, fault.Body{Text: err.Error()}, "")
	}
	return nil
}

type echo5Page struct{}

func (echo5Page) Render(_ *echo.Context, w io.Writer, _ string, data any) error {
	_, err := fmt.Fprint(w, data)
	return err
}

type echo5Error struct {
	Status int
	cause  error
}

func (e *echo5Error) Error() string   { return e.cause.Error() }
func (e *echo5Error) StatusCode() int { return e.Status }

type echo5Problem struct {
	shown string
	cause error
}

func (p *echo5Problem) Error() string                { return fmt.Sprint(p.shown, p.cause) }
func (p *echo5Problem) StatusCode() int              { return 502 }
func (p *echo5Problem) MarshalJSON() ([]byte, error) { return fmt.Appendf(nil, "%q", p.shown), nil }
