//nolint:errcheck // the handlers write as services do
package programs

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"strings"

	"github.com/gofiber/fiber/v3"

	"github.com/errlint/errlint/proofs/fault"
)

// Fiber3 leaves errors to Fiber's own error handler.
func Fiber3() *fiber.App {
	app := fiber.New(fiber.Config{Views: fiber3Page{}, CBOREncoder: json.Marshal})
	app.Use(func(c fiber.Ctx) error { return c.Next() })
	app.Post("/:count", fiber3Handler).Name("order")
	return app
}

func fiber3Handler(c fiber.Ctx) error {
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
	case "error/ViewBind":
		c.ViewBind(fiber.Map{"error": err})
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
	case "error/RequestCtx.Error":
		c.RequestCtx().Error(err.Error(), 502)
	case "error/RequestCtx.SetBodyString":
		c.RequestCtx().SetBodyString(err.Error())
		c.RequestCtx().SetStatusCode(502)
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
	case "error/CBOR":
		return c.CBOR(err.Error())
	case "error/AutoFormat":
		return c.AutoFormat(err)
	case "error/Res":
		return c.Res().Status(502).SendString(err.Error())
	case "error/Add":
		c.Add("X-Error", err.Error())
	case "error/DefaultCtx":
		own := c.(*fiber.DefaultCtx)
		own.Status(502)
		return own.SendString(err.Error())
	case "none/NoContent":
		return c.NoContent()
	case "none/End":
		return c.End()
	case "error/SendStreamWriter":
		return c.SendStreamWriter(func(w *bufio.Writer) { w.WriteString(err.Error()) })
	case "error/Redirect.To":
		return c.Redirect().Status(307).To("/failed?why=" + err.Error())
	case "error/Redirect.Back":
		return c.Redirect().Back("/failed?why=" + err.Error())
	case "error/Redirect.Route":
		return c.Redirect().Route("order", fiber.RedirectConfig{Params: fiber.Map{"count": err.Error()}})
	case "error/Redirect.With":
		return c.Redirect().With("error", err.Error()).To("/failed")
	case "error/Ctx.Error":
		return c.Error(502, err.Error())
	case "none/Ctx.Error":
		return c.Error(502)
	case "error/NewErrorf":
		return fiber.NewErrorf(502, err)
	case "input/Bind.Body returned":
		return fault.Input(c.Bind().Body(&order))
	case "input/Bind.Query":
		return fiber.NewError(400, fault.Input(c.Bind().Query(&order)).Error())
	case "input/Bind.Custom":
		return fiber.NewError(400, fault.Input(c.Bind().Custom("yaml", &order)).Error())
	case "none/generic Locals":
		fiber.Locals(c, "cause", "try later")
	case "none/SaveFile":
		c.SaveFile(new(multipart.FileHeader), "unused")
	case "input/WithAutoHandling":
		return fault.Input(c.Bind().WithAutoHandling().Body(&order))
	case "error/ErrorHandler of the app":
		return c.App().ErrorHandler(c, err)
	}
	return nil
}

type fiber3Page struct{}

func (fiber3Page) Load() error { return nil }

func (fiber3Page) Render(w io.Writer, _ string, data any, _ ...string) error {
	_, err := fmt.Fprint(w, data)
	return err
}
