package programs

import (
	"github.com/gofiber/fiber/v2"

	"github.com/errlint/errlint/proofs/fault"
)

// Fiber2Careless has an error handler that sends the text of every error.
func Fiber2Careless() *fiber.App {
	app := fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, err error) error {
		return c.Status(500).SendString(err.Error()) // reports: error/raw error
	}})
	app.Post("/:count", func(c *fiber.Ctx) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.Query("case") {
		case "error/raw error":
			return err
		}
		return nil
	})
	return app
}
