package routers

import (
	"errors"
	"net/http"
	"time"

	"github.com/gofiber/fiber/v3"
	"github.com/gofiber/fiber/v3/middleware/adaptor"
	"github.com/gofiber/fiber/v3/middleware/basicauth"
	"github.com/gofiber/fiber/v3/middleware/csrf"
	"github.com/gofiber/fiber/v3/middleware/keyauth"
	"github.com/gofiber/fiber/v3/middleware/limiter"
	"github.com/gofiber/fiber/v3/middleware/recover"
)

// Fiber3 gives middleware to no group: it covers the later routes whose path begins with its own.
func Fiber3() *fiber.App {
	app := fiber.New()
	app.Get("/before", fiber3Serve) // serves: GET /before
	app.Use(fiber3Gate461)
	app.Post("/orders/:id<int>", fiber3Gate463, fiber3Gate462, fiber3Serve)            // serves: POST /orders/{id}
	app.Get("/pages/:page?", fiber3Serve)                                              // serves: GET /pages/{page}
	app.Get("/flights/:from-:to", fiber3Serve).Name("flights")                         // serves: GET /flights/{from}-{to}
	app.Get("/files/*", fiber3Serve)                                                   // serves: GET /files/{*}
	app.Get("/more/+", fiber3Serve)                                                    // serves: GET /more/{*}
	app.All("/any", fiber3Serve)                                                       // serves: * /any
	app.Add([]string{"PUT", "DELETE"}, "/add", fiber3Serve)                            // serves: PUT /add, DELETE /add
	app.Get("/wrapped", adaptor.HTTPHandler(httpGate468(http.HandlerFunc(httpServe)))) // serves: GET /wrapped

	shop := app.Group("/shops", fiber3Gate462)
	shop.Get("/stock", fiber3Serve)        // serves: GET /shops/stock
	app.Get("/shops/outside", fiber3Serve) // serves: GET /shops/outside
	app.Get("/shopsoiled", fiber3Serve)    // serves: GET /shopsoiled
	app.Use("/shops/staff", fiber3Gate463)
	shop.Group("", fiber3Gate464)
	shop.Route("/staff", func(staff fiber.Router) {
		staff.Get("/:name", fiber3Serve) // serves: GET /shops/staff/{name}
	})
	app.Use([]string{"/left", "/right"}, fiber3Gate464)
	app.Get("/right/hand", fiber3Serve)                         // serves: GET /right/hand
	app.Get("/first", fiber3Serve).Post("/second", fiber3Serve) // serves: GET /first, POST /second

	admin := fiber.New()
	admin.Use(fiber3Gate465)
	admin.Get("/users", fiber3Serve) // serves: GET /admin/users
	app.Use("/admin", admin)
	app.Use(fiber3Gate466)
	app.Get("/admin/outside", fiber3Serve) // serves: GET /admin/outside
	shop.Get("/after", fiber3Serve)        // serves: GET /shops/after
	app.Use(fiber3Gate467)
	return app
}

// Fiber3Stock has the middleware that comes with Fiber.
func Fiber3Stock() *fiber.App {
	noUser := func(string, string, fiber.Ctx) bool { return false }
	noKey := func(fiber.Ctx, string) (bool, error) { return false, nil }
	app := fiber.New()
	app.Use(recover.New())
	app.Get("/open", fiber3Serve)                                                             // serves: GET /open
	app.Get("/basic", basicauth.New(basicauth.Config{Authorizer: noUser}), fiber3Serve)       // serves: GET /basic
	app.Get("/key", keyauth.New(keyauth.Config{Validator: noKey}), fiber3Serve)               // serves: GET /key
	app.Post("/csrf", csrf.New(), fiber3Serve)                                                // serves: POST /csrf
	app.Get("/rate", limiter.New(limiter.Config{Max: 1, Expiration: time.Hour}), fiber3Serve) // serves: GET /rate

	ownAnswer := func(c fiber.Ctx) error { return c.SendStatus(418) }
	ownError := func(fiber.Ctx, error) error { return fiber.NewError(420) }
	app.Get("/own/key", keyauth.New(keyauth.Config{Validator: noKey, ErrorHandler: ownError}), fiber3Serve)                // serves: GET /own/key
	app.Post("/own/csrf", csrf.New(csrf.Config{ErrorHandler: ownError}), fiber3Serve)                                      // serves: POST /own/csrf
	app.Get("/own/rate", limiter.New(limiter.Config{Max: 1, Expiration: time.Hour, LimitReached: ownAnswer}), fiber3Serve) // serves: GET /own/rate
	return app
}

// Fiber3OwnAnswers has an error handler, and mounts an application with another.
func Fiber3OwnAnswers() *fiber.App {
	answering := func(status int) fiber.Config {
		return fiber.Config{ErrorHandler: func(c fiber.Ctx, err error) error {
			if errors.Is(err, http.ErrNoCookie) {
				return c.SendStatus(status)
			}
			return fiber.DefaultErrorHandler(c, err)
		}}
	}
	fail := func(fiber.Ctx) error { return http.ErrNoCookie }
	app := fiber.New(answering(418))
	app.Get("/raw", fail) // serves: GET /raw
	own := fiber.New(answering(420))
	own.Get("/raw", fail) // serves: GET /own/raw
	app.Use("/own", own)
	plain := fiber.New()
	plain.Get("/raw", fail) // serves: GET /plain/raw
	app.Use("/plain", plain)
	return app
}

func fiber3Serve(fiber.Ctx) error {
	work()
	return nil
}

func fiber3Gate(c fiber.Ctx, status int) error {
	if refuses() {
		return fiber.NewError(status)
	}
	return c.Next()
}

func fiber3Gate461(c fiber.Ctx) error { return fiber3Gate(c, 461) }
func fiber3Gate462(c fiber.Ctx) error { return fiber3Gate(c, 462) }
func fiber3Gate463(c fiber.Ctx) error { return fiber3Gate(c, 463) }
func fiber3Gate464(c fiber.Ctx) error { return fiber3Gate(c, 464) }
func fiber3Gate465(c fiber.Ctx) error { return fiber3Gate(c, 465) }
func fiber3Gate466(c fiber.Ctx) error { return fiber3Gate(c, 466) }
func fiber3Gate467(c fiber.Ctx) error { return fiber3Gate(c, 467) }
