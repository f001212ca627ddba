package routers

import (
	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/middleware/basicauth"
	"github.com/kataras/iris/v12/middleware/recover"
	"github.com/kataras/iris/v12/mvc"
)

// Iris has middleware for the later routes of a party, for all routes, and for the router itself.
func Iris() *iris.Application {
	app := iris.New()
	app.Get("/before", irisServe) // serves: GET /before
	early := app.Party("/early")
	app.Use(irisGate461)
	early.Get("/late", irisServe)                                               // serves: GET /early/late
	app.Post("/orders/{id:uint64 min(1)}", irisGate463, irisGate462, irisServe) // serves: POST /orders/{id}
	app.Get("/files/{rest:path}", irisServe)                                    // serves: GET /files/{rest}
	app.Put("/lines/:line", irisServe)                                          // serves: PUT /lines/{line}
	app.Any("/any", irisServe)                                                  // serves: * /any
	app.Handle("DELETE", "/handle", irisServe)                                  // serves: DELETE /handle
	app.HandleMany("GET POST", "/many", irisServe)                              // serves: GET /many, POST /many

	shop := app.Party("/shops/{shop}", irisGate462)
	shop.Get("/", irisServe)      // serves: GET /shops/{shop}
	shop.Get("/stock", irisServe) // serves: GET /shops/{shop}/stock
	shop.Use(irisGate463)
	shop.PartyFunc("/staff", func(staff iris.Party) {
		staff.Use(irisGate464)
		staff.Get("/{name}", irisServe) // serves: GET /shops/{shop}/staff/{name}
	})
	app.UseGlobal(irisGate465)
	app.UseRouter(irisGate466)
	return app
}

// IrisStock has the middleware that comes with Iris.
func IrisStock() *iris.Application {
	app := iris.New()
	app.Use(recover.New())
	app.Get("/open", irisServe)                                                         // serves: GET /open
	app.Get("/basic", basicauth.Default(map[string]string{"ann": "secret"}), irisServe) // serves: GET /basic
	return app
}

// IrisMVC has a controller whose methods give the paths.
func IrisMVC() *iris.Application {
	app := iris.New()
	mvc.New(app.Party("/orders", irisGate461)).Handle(new(IrisController)) // serves: GET /orders/latest, POST /orders/new/line
	return app
}

// IrisController has a route for each method, by the words of its name.
type IrisController struct{}

// GetLatest does nothing.
func (*IrisController) GetLatest() { work() }

// PostNewLine refuses.
func (*IrisController) PostNewLine(ctx iris.Context) { ctx.StopWithStatus(409) }

func irisServe(iris.Context) { work() }

func irisGate(ctx iris.Context, status int) {
	if refuses() {
		ctx.StopWithStatus(status)
		return
	}
	ctx.Next()
}

func irisGate461(ctx iris.Context) { irisGate(ctx, 461) }
func irisGate462(ctx iris.Context) { irisGate(ctx, 462) }
func irisGate463(ctx iris.Context) { irisGate(ctx, 463) }
func irisGate464(ctx iris.Context) { irisGate(ctx, 464) }
func irisGate465(ctx iris.Context) { irisGate(ctx, 465) }
func irisGate466(ctx iris.Context) { irisGate(ctx, 466) }
