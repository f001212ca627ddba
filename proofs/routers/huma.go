package routers

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/danielgtaylor/huma/v2/adapters/humafiber"
	"github.com/danielgtaylor/huma/v2/adapters/humagin"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/danielgtaylor/huma/v2/adapters/humamux"
	"github.com/gin-gonic/gin"
	"github.com/go-chi/chi/v5"
	"github.com/gofiber/fiber/v3"
	"github.com/gorilla/mux"
	"github.com/labstack/echo/v5"
)

func humaSettings() huma.Config { return huma.DefaultConfig("Shop", "1") }

// Huma adds its operations to another router, with the middleware that it has by then.
func Huma() http.Handler {
	r := chi.NewRouter()
	r.Use(httpGate467)
	api := humachi.New(r, humaSettings())
	huma.Get(api, "/before", humaServe) // serves: GET /before
	api.UseMiddleware(humaGate461, humaGate462)
	huma.Post(api, "/orders", humaRead)                                                                                             // serves: POST /orders
	huma.Register(api, huma.Operation{Method: http.MethodPut, Path: "/orders/{id}"}, humaServe)                                     // serves: PUT /orders/{id}
	huma.Register(api, huma.Operation{Method: http.MethodGet, Path: "/own", Middlewares: huma.Middlewares{humaGate465}}, humaServe) // serves: GET /own

	shop := huma.NewGroup(api, "/shops")
	shop.UseMiddleware(humaGate463)
	huma.Get(shop, "/stock", humaServe) // serves: GET /shops/stock
	api.UseMiddleware(humaGate464)
	huma.Delete(huma.NewGroup(shop, "/staff"), "/{name}", humaServe) // serves: DELETE /shops/staff/{name}
	huma.Get(huma.NewGroup(api, "/v1", "/v2"), "/both", humaServe)   // serves: GET /v1/both, GET /v2/both
	return r
}

// HumaAdapters has an API on each of several routers.
func HumaAdapters() http.Handler {
	root := http.NewServeMux()
	huma.Post(humago.NewWithPrefix(root, "/std", humaSettings()), "/orders/{id}", humaRead) // serves: POST /std/orders/{id}

	engine := gin.New()
	group := engine.Group("/gin", ginGate461)
	huma.Get(humagin.NewWithGroup(engine, group, humaSettings()), "/orders/{id}", humaServe) // serves: GET /gin/orders/{id}
	root.Handle("/gin/", engine)

	e := echo.New()
	huma.Get(humaecho.New(e, humaSettings()), "/echo/orders/{id}", humaServe) // serves: GET /echo/orders/{id}
	e.Use(echo5Gate462)
	root.Handle("/echo/", e)

	gorilla := mux.NewRouter()
	huma.Get(humamux.New(gorilla, humaSettings()), "/gorilla/orders/{id}", humaServe) // serves: GET /gorilla/orders/{id}
	gorilla.Use(httpGate463)
	root.Handle("/gorilla/", gorilla)
	return root
}

// HumaFiber has an API on a group of Fiber's.
func HumaFiber() *fiber.App {
	app := fiber.New()
	api := humafiber.NewWithGroup(app, app.Group("/shops", fiber3Gate461), humaSettings())
	huma.Post(api, "/orders/{id}", humaRead) // serves: POST /shops/orders/{id}
	return app
}

func humaServe(context.Context, *struct{}) (*struct{}, error) {
	work()
	return nil, nil
}

type humaOrder struct {
	Body struct {
		Count int `json:"count"`
	}
}

func humaRead(context.Context, *humaOrder) (*struct{}, error) { return nil, nil }

func humaGate(ctx huma.Context, next func(huma.Context), status int) {
	if refuses() {
		ctx.SetStatus(status)
		return
	}
	next(ctx)
}

func humaGate461(ctx huma.Context, next func(huma.Context)) { humaGate(ctx, next, 461) }
func humaGate462(ctx huma.Context, next func(huma.Context)) { humaGate(ctx, next, 462) }
func humaGate463(ctx huma.Context, next func(huma.Context)) { humaGate(ctx, next, 463) }
func humaGate464(ctx huma.Context, next func(huma.Context)) { humaGate(ctx, next, 464) }
func humaGate465(ctx huma.Context, next func(huma.Context)) { humaGate(ctx, next, 465) }
