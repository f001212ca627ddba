package routers

import (
	"github.com/beego/beego/v2/server/web"
	"github.com/beego/beego/v2/server/web/context"
)

// Beego adds to the server of the whole process.
func Beego() {
	web.Get("/orders/:id([0-9]+)", beegoServe)                          // serves: GET /orders/{id}
	web.Post("/pages/?:page", beegoServe)                               // serves: POST /pages/{page}
	web.Put("/lines/:line:int", beegoServe)                             // serves: PUT /lines/{line}
	web.Get("/files/*", beegoServe)                                     // serves: GET /files/{*}
	web.Any("/any", beegoServe)                                         // serves: * /any
	web.Router("/named", &BeegoController{})                            // serves: GET /named, DELETE /named
	web.Router("/mapped", &BeegoController{}, "get,put:Show;post:Save") // serves: GET /mapped, PUT /mapped, POST /mapped
	web.CtrlGet("/method", (*BeegoController).Show)                     // serves: GET /method
	web.AutoPrefix("/auto", &TillController{})                          // serves: * /auto/till/open
	web.Router("/prepared", &PreparedController{})                      // serves: GET /prepared
	web.AddNamespace(web.NewNamespace("/shops",
		web.NSBefore(beegoGate462),
		web.NSRouter("/stock", &BeegoController{}, "*:Show"), // serves: * /shops/stock
		web.NSNamespace("/staff",
			web.NSBefore(beegoGate463),
			web.NSRouter("/:name", &BeegoController{}), // serves: GET /shops/staff/{name}, DELETE /shops/staff/{name}
			web.NSPost("/:name/leave", beegoServe),     // serves: POST /shops/staff/{name}/leave
		),
	))
	web.InsertFilter("/orders/*", web.BeforeExec, beegoGate464)
	web.InsertFilter("/*", web.BeforeRouter, beegoGate461)
}

func beegoServe(*context.Context) { work() }

// BeegoController has a status for each method, which shows the one that a request has reached.
type BeegoController struct{ web.Controller }

// Get is named for a method of HTTP.
func (c *BeegoController) Get() { c.CustomAbort(471, "") }

// Delete is named for a method of HTTP.
func (c *BeegoController) Delete() { c.CustomAbort(472, "") }

// Show needs a mapping.
func (c *BeegoController) Show() { c.CustomAbort(473, "") }

// Save needs a mapping.
func (c *BeegoController) Save() { c.CustomAbort(474, "") }

// beegoGate ends a request by answering it.
func beegoGate(ctx *context.Context, status int) {
	if refuses() {
		ctx.ResponseWriter.WriteHeader(status)
	}
}

func beegoGate461(ctx *context.Context) { beegoGate(ctx, 461) }
func beegoGate462(ctx *context.Context) { beegoGate(ctx, 462) }
func beegoGate463(ctx *context.Context) { beegoGate(ctx, 463) }
func beegoGate464(ctx *context.Context) { beegoGate(ctx, 464) }

// TillController has a route for each method, by its name.
type TillController struct{ web.Controller }

// Open answers, or Beego would look for a template.
func (c *TillController) Open() { c.Ctx.WriteString("open") }

// PreparedController may refuse before any of its methods.
type PreparedController struct{ web.Controller }

// Prepare is no gate, since its name cannot have the status.
func (c *PreparedController) Prepare() {
	if c.Ctx.Input.Header("Authorization") != "" {
		c.CustomAbort(401, "")
	}
}

// Get answers.
func (c *PreparedController) Get() { c.Ctx.WriteString("prepared") }
