// This program asks its own service, and prints the clauses whose error gets no status.
package main

import (
	"fmt"
	"log"
	"net/http/httptest"
	"os"

	"github.com/gofiber/fiber/v2"
)

func main() {
	app := fiber.New()
	app.Get("/", func(c *fiber.Ctx) error {
		switch c.Query("case") {
		case "none/status":
			return fiber.ErrForbidden
		case "none/wrapped":
			return fmt.Errorf("read: %w", fiber.ErrForbidden)
		case "error/raw":
			return os.Remove("missing")
		}
		return nil
	})
	for _, clause := range []string{"none/status", "none/wrapped", "error/raw"} {
		resp, err := app.Test(httptest.NewRequest("GET", "/?case="+clause, nil), -1)
		if err != nil {
			log.Fatal(err)
		}
		if resp.StatusCode == fiber.StatusInternalServerError {
			fmt.Println(clause)
		}
	}
}
