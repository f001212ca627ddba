package routers

import (
	"errors"
	"net/http"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/adaptor"
	"github.com/gofiber/fiber/v2/middleware/basicauth"
	"github.com/gofiber/fiber/v2/middleware/csrf"
	"github.com/gofiber/fiber/v2/middleware/keyauth"
	"github.com/gofiber/fiber/v2/middleware/limiter"
	"github.com/gofiber/fiber/v2/middleware/recover"
)

// Fiber2 gives middleware to no group: it covers the later routes whose path begins with its own.
func Fiber2() *fiber.App {
	app := fiber.New()
	app.Get("/before", fiber2Serve) // serves: GET /before
	app.Use(fiber2Gate461)
	app.Post("/orders/:id<int>", fiber2Gate463, fiber2Gate462, fiber2Serve)            // serves: POST /orders/{id}
	app.Get("/pages/:page?", fiber2Serve)                                              // serves: GET /pages/{page}
	app.Get("/flights/:from-:to", fiber2Serve).Name("flights")                         // serves: GET /flights/{from}-{to}
	app.Get("/files/*", fiber2Serve)                                                   // serves: GET /files/{*}
	app.Get("/more/+", fiber2Serve)                                                    // serves: GET /more/{*}
	app.All("/any", fiber2Serve)                                                       // serves: * /any
	app.Add("PUT", "/add", fiber2Serve)                                                // serves: PUT /add
	app.Get("/wrapped", adaptor.HTTPHandler(httpGate468(http.HandlerFunc(httpServe)))) // serves: GET /wrapped

	shop := app.Group("/shops", fiber2Gate462)
	shop.Get("/stock", fiber2Serve)        // serves: GET /shops/stock
	app.Get("/shops/outside", fiber2Serve) // serves: GET /shops/outside
	app.Get("/shopsoiled", fiber2Serve)    // serves: GET /shopsoiled
	app.Use("/shops/staff", fiber2Gate463)
	shop.Group("", fiber2Gate464)
	shop.Route("/staff", func(staff fiber.Router) {
		staff.Get("/:name", fiber2Serve) // serves: GET /shops/staff/{name}
	})
	app.Use([]string{"/left", "/right"}, fiber2Gate464)
	app.Get("/right/hand", fiber2Serve)                         // serves: GET /right/hand
	app.Get("/first", fiber2Serve).Post("/second", fiber2Serve) // serves: GET /first, POST /second

	admin := fiber.New()
	admin.Use(fiber2Gate465)
	admin.Get("/users", fiber2Serve) // serves: GET /admin/users
	app.Mount("/admin", admin)
	app.Use(fiber2Gate466)
	app.Get("/admin/outside", fiber2Serve) // serves: GET /admin/outside
	shop.Get("/after", fiber2Serve)        // serves: GET /shops/after
	app.Use(fiber2Gate467)
	return app
}

// Fiber2Stock has the middleware that comes with Fiber.
func Fiber2Stock() *fiber.App {
	noUser := func(string, string) bool { return false }
	noKey := func(*fiber.Ctx, string) (bool, error) { return false, nil }
	app := fiber.New()
	app.Use(recover.New())
	app.Get("/open", fiber2Serve)                                                             // serves: GET /open
	app.Get("/basic", basicauth.New(basicauth.Config{Authorizer: noUser}), fiber2Serve)       // serves: GET /basic
	app.Get("/key", keyauth.New(keyauth.Config{Validator: noKey}), fiber2Serve)               // serves: GET /key
	app.Post("/csrf", csrf.New(), fiber2Serve)                                                // serves: POST /csrf
	app.Get("/rate", limiter.New(limiter.Config{Max: 1, Expiration: time.Hour}), fiber2Serve) // serves: GET /rate

	ownAnswer := func(c *fiber.Ctx) error { return c.SendStatus(418) }
	ownError := func(*fiber.Ctx, error) error { return fiber.NewError(420) }
	app.Get("/own/basic", basicauth.New(basicauth.Config{Authorizer: noUser, Unauthorized: ownAnswer}), fiber2Serve)       // serves: GET /own/basic
	app.Get("/own/key", keyauth.New(keyauth.Config{Validator: noKey, ErrorHandler: ownError}), fiber2Serve)                // serves: GET /own/key
	app.Post("/own/csrf", csrf.New(csrf.Config{ErrorHandler: ownError}), fiber2Serve)                                      // serves: POST /own/csrf
	app.Get("/own/rate", limiter.New(limiter.Config{Max: 1, Expiration: time.Hour, LimitReached: ownAnswer}), fiber2Serve) // serves: GET /own/rate
	return app
}

// Fiber2OwnAnswers has an error handler, and mounts an application with another.
func Fiber2OwnAnswers() *fiber.App {
	answering := func(status int) fiber.Config {
		return fiber.Config{ErrorHandler: func(c *fiber.Ctx, err error) error {
			if errors.Is(err, http.ErrNoCookie) {
				return c.SendStatus(status)
			}
			return fiber.DefaultErrorHandler(c, err)
		}}
	}
	fail := func(*fiber.Ctx) error { return http.ErrNoCookie }
	app := fiber.New(answering(418))
	app.Get("/raw", fail) // serves: GET /raw
	own := fiber.New(answering(420))
	own.Get("/raw", fail) // serves: GET /own/raw
	app.Mount("/own", own)
	plain := fiber.New()
	plain.Get("/raw", fail) // serves: GET /plain/raw
	app.Mount("/plain", plain)
	return app
}

func fiber2Serve(*fiber.Ctx) error {
	work()
	return nil
}

func fiber2Gate(c *fiber.Ctx, status int) error {
	if refuses() {
		return fiber.NewError(status)
	}
	return c.Next()
}

func fiber2Gate461(c *fiber.Ctx) error { return fiber2Gate(c, 461) }
func fiber2Gate462(c *fiber.Ctx) error { return fiber2Gate(c, 462) }
func fiber2Gate463(c *fiber.Ctx) error { return fiber2Gate(c, 463) }
func fiber2Gate464(c *fiber.Ctx) error { return fiber2Gate(c, 464) }
func fiber2Gate465(c *fiber.Ctx) error { return fiber2Gate(c, 465) }
func fiber2Gate466(c *fiber.Ctx) error { return fiber2Gate(c, 466) }
func fiber2Gate467(c *fiber.Ctx) error { return fiber2Gate(c, 467) }
