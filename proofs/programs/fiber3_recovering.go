package programs

import (
	"github.com/gofiber/fiber/v3"
	"github.com/gofiber/fiber/v3/middleware/recover"

	"github.com/errlint/errlint/proofs/fault"
)

// Fiber3Recovering uses Fiber's recovery middleware, which makes an error of the panic value.
func Fiber3Recovering() *fiber.App {
	app := fiber.New()
	app.Use(recover.New(recover.Config{Next: func(fiber.Ctx) bool { return false }})) // reports: panic/default handler
	app.Post("/:count", func(c fiber.Ctx) error {
		err := fault.Read()
		if err == nil {
			return nil
		}
		switch c.Query("case") {
		case "panic/default handler":
			panic(fault.InPanic)
		case "error/raw error":
			return err
		}
		return nil
	})
	return app
}
