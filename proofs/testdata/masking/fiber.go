package main

import (
	"github.com/gofiber/fiber/v2"

	"github.com/errlint/errlint/proofs/fault"
)

func main() {
	app := fiber.New() // replaced
	app.Get("/", func(c *fiber.Ctx) error { return fault.Read() })
	app.Listen("localhost:8080")
}
