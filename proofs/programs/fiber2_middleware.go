package programs

import (
	"errors"

	"github.com/gofiber/fiber/v2"

	"github.com/errlint/errlint/proofs/fault"
)

// Fiber2Middleware answers for errors in a middleware, so that none gets to the error handler.
func Fiber2Middleware() *fiber.App {
	app := fiber.New()
	app.Use(func(c *fiber.Ctx) error {
		err := c.Next()
		var known *fiber.Error
		if err == nil || errors.As(err, &known) {
			return err
		}
		return c.Status(500).SendString("internal error")
	})
	app.Post("/:count", func(c *fiber.Ctx) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.Query("case") {
		case "none/raw error":
			return err
		case "error/message":
			return fiber.NewError(502, err.Error())
		}
		return nil
	})
	return app
}
