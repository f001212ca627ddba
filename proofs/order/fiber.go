//nolint:errcheck // the handlers write as services do
package order

import (
	"github.com/gofiber/fiber/v2"
)

func fiberSecret(c *fiber.Ctx) error { return c.SendString(Secret) }

// FiberReturns returns the result of its answer.
func FiberReturns() *fiber.App {
	app := fiber.New()
	app.Get("/", func(c *fiber.Ctx) error {
		if c.Get("Ticket") == "" {
			return c.Status(401).JSON(refusal)
		}
		return c.Next()
	}, fiberSecret)
	return app
}

// FiberFallsThrough goes on to the next handler.
func FiberFallsThrough() *fiber.App {
	app := fiber.New()
	app.Get("/", func(c *fiber.Ctx) error {
		if c.Get("Ticket") == "" {
			c.Status(401).JSON(refusal)
		}
		return c.Next()
	}, fiberSecret)
	return app
}
