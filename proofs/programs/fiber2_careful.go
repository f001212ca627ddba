package programs

import (
	"errors"
	"fmt"

	"github.com/gofiber/fiber/v2"

	"github.com/errlint/errlint/proofs/fault"
)

// Fiber2Careful has an error handler that sends only the message of Fiber's error.
func Fiber2Careful() *fiber.App {
	app := fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, err error) error {
		var known *fiber.Error
		if errors.As(err, &known) {
			return c.Status(known.Code).SendString(known.Message)
		}
		return c.Status(500).SendString("internal error")
	}})
	app.Post("/:count", func(c *fiber.Ctx) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.Query("case") {
		case "none/raw error":
			return err
		case "none/text around a status":
			return fmt.Errorf("%v: %w", err, fiber.NewError(403, "not yours"))
		case "error/message":
			return fiber.NewError(502, err.Error())
		}
		return nil
	})
	return app
}
