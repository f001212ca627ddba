package programs

import (
	"log/slog"

	"github.com/gofiber/fiber/v3"

	"github.com/errlint/errlint/proofs/fault"
)

// Fiber3Delegating has an error handler that logs, and leaves the rest to Fiber's own.
func Fiber3Delegating() *fiber.App {
	app := fiber.New(fiber.Config{ErrorHandler: func(c fiber.Ctx, err error) error {
		slog.Debug("failed", "error", err)
		return fiber.DefaultErrorHandler(c, err) // reports: error/raw error
	}})
	app.Post("/:count", func(c fiber.Ctx) error {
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
