//nolint:errcheck // the handlers write as services do
package programs

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/errlint/errlint/proofs/fault"
)

// Fiber2 leaves errors to Fiber's own error handler.
func Fiber2() *fiber.App {
	app := fiber.New(fiber.Config{Views: fiber2Page{}})
	app.Use(func(c *fiber.Ctx) error { return c.Next() })
	app.Post("/:count", fiber2Handler).Name("order")
	return app
}

func fiber2Handler(c *fiber.Ctx) error {
	err := fault.Read()
	if err == nil {
		return nil
	}
	var order fault.Order
	switch c.Query("case") {
	case "error/JSON":
		return c.Status(502).JSON(fiber.Map{"error": err.Error()})
	case "none/JSON of an error with no exported fields":
		return c.Status(502).JSON(fmt.Errorf("read: %w", err))
	case "error/JSONP":
		return c.JSONP(err.Error())
	case "error/XML":
		return c.XML(fault.Body{Text: err.Error()})
	case "error/Send":
		return c.Send([]byte(err.Error()))
	case "error/SendString":
		return c.Status(502).Type("txt").SendString(err.Error())
	case "error/status after the body":
		c.WriteString(err.Error())
		return c.SendStatus(502)
	case "error/Writef":
		c.Writef("failed: %v", err)
	case "error/Fprint":
		fmt.Fprint(c, err)
	case "error/variables of a view":
		c.Bind(fiber.Map{"error": err})
		return c.Render("page", fiber.Map{})
	case "error/Render":
		return c.Render("page", fiber.Map{"error": err})
	case "error/SendStream":
		return c.SendStream(strings.NewReader(err.Error()))
	case "none/SendFile":
		return c.SendFile("doc.go")
	case "error/Set":
		c.Set("X-Error", err.Error())
	case "error/Append":
		c.Append("X-Error", "read", err.Error())
	case "error/Cookie":
		c.Cookie(&fiber.Cookie{Name: "flash", Value: err.Error()})
	case "error/Location":
		c.Location("/failed?why=" + err.Error())
	case "error/Links":
		c.Links("/failed?why="+err.Error(), "help")
	case "none/Locals":
		c.Locals("error", err.Error())
	case "error/Response.SetBodyString":
		c.Response().SetStatusCode(502)
		c.Response().SetBodyString(err.Error())
	case "error/Response.Header":
		c.Response().Header.SetStatusCode(502)
		c.Response().Header.Set("X-Error", err.Error())
	case "none/header of the request":
		c.Request().Header.Set("X-Error", err.Error())
	case "none/SetUserValue":
		c.Context().SetUserValue("cause", err.Error())
	case "error/BodyWriter":
		fmt.Fprint(c.Response().BodyWriter(), err)
	case "error/SuccessString":
		c.Context().SuccessString("text/plain", err.Error())
	case "error/RequestCtx.Redirect":
		c.Context().Redirect("/failed?why="+err.Error(), 303)
	case "error/RequestCtx.SetBodyStream":
		c.Context().SetBodyStream(strings.NewReader(err.Error()), -1)
	case "error/Response.SetBodyStream":
		c.Response().SetBodyStream(strings.NewReader(err.Error()), -1)
	case "error/RequestCtx.Error":
		c.Context().Error(err.Error(), 502)
	case "error/RequestCtx.SetBodyString":
		c.Context().SetBodyString(err.Error())
		c.Context().SetStatusCode(502)
	case "error/SetBodyStreamWriter":
		c.Context().SetBodyStreamWriter(func(w *bufio.Writer) { fmt.Fprint(w, err) })
	case "error/raw error":
		return err
	case "error/NewError":
		return fiber.NewError(502, err.Error())
	case "error/Error literal":
		return &fiber.Error{Code: 502, Message: err.Error()}
	case "none/fixed message":
		return fiber.NewError(502, "try later")
	case "none/sentinel":
		return fiber.ErrForbidden
	case "none/fixed text around a status":
		return fmt.Errorf("read: %w", fiber.ErrForbidden)
	case "error/text around a status":
		return fmt.Errorf("%v: %w", err, fiber.NewError(403, "not yours"))
	case "error/joined with a status":
		return errors.Join(fiber.NewError(403, "not yours"), err)
	case "none/status flattened":
		return fmt.Errorf("read: %v", fiber.NewError(403, "not yours"))
	case "error/DefaultErrorHandler":
		return fiber.DefaultErrorHandler(c, fmt.Errorf("%v: %w", err, fiber.ErrForbidden))
	case "input/FormFile returned":
		_, err := c.FormFile("file")
		return fault.Input(err)
	case "error/Format":
		return c.Format(err)
	case "error/Redirect":
		return c.Redirect("/failed?why=" + err.Error())
	case "error/Redirect with a status":
		c.WriteString(err.Error())
		return c.Redirect("/failed", 307)
	case "error/RedirectBack":
		return c.RedirectBack("/failed?why=" + err.Error())
	case "error/RedirectToRoute":
		return c.RedirectToRoute("order", fiber.Map{"count": err.Error()})
	case "input/BodyParser returned":
		return fault.Input(c.BodyParser(&order))
	case "input/QueryParser":
		return fiber.NewError(400, fault.Input(c.QueryParser(&order)).Error())
	case "input/ParamsInt":
		_, err := c.ParamsInt("count")
		return fiber.NewError(400, fault.Input(err).Error())
	case "none/UserContext":
		slog.DebugContext(c.UserContext(), "read", "error", err)
	case "error/ErrorHandler of the app":
		return c.App().ErrorHandler(c, err)
	}
	return nil
}

type fiber2Page struct{}

func (fiber2Page) Load() error { return nil }

func (fiber2Page) Render(w io.Writer, _ string, data any, _ ...string) error {
	_, err := fmt.Fprint(w, data)
	return err
}
