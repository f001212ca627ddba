//nolint:errcheck // the handlers write as services do
package programs

import (
	"bytes"
	"net/http"
	"testing/fstest"

	"github.com/beego/beego/v2/server/web"

	"github.com/errlint/errlint/proofs/fault"
)

// Beego serves a controller, which renders a page unless it has answered.
func Beego() http.Handler {
	web.BConfig.CopyRequestBody = true
	web.SetTemplateFSFunc(func() http.FileSystem {
		return http.FS(fstest.MapFS{"views/page.tpl": {Data: []byte("{{.Why}}")}})
	})
	web.AddViewPath("views")
	routes := web.NewControllerRegister()
	routes.Add("/:count", &beegoDesk{})
	return routes
}

type beegoBase struct{ web.Controller }

func (c *beegoBase) fail(text string) {
	c.Data["json"] = fault.Body{Text: text}
	c.ServeJSON()
	c.StopRun()
}

type beegoDesk struct{ beegoBase }

func (c *beegoDesk) Post() {
	err := fault.Read()
	if err == nil {
		return
	}
	c.TplName = "page.tpl"
	var order fault.Order
	switch c.GetString("case") {
	case "error/ServeJSON":
		c.Ctx.Output.SetStatus(502)
		c.Data["json"] = fault.Body{Text: err.Error()}
		c.ServeJSON()
	case "none/ServeJSON of another key":
		c.Data["xml"], c.Data["json"] = err.Error(), "try later"
		c.ServeJSON()
	case "error/ServeXML":
		c.Data["xml"] = fault.Body{Text: err.Error()}
		c.ServeXML()
	case "error/ServeYAML":
		c.Data["yaml"] = fault.Body{Text: err.Error()}
		c.ServeYAML()
	case "none/ServeJSONP":
		c.Data["jsonp"] = "try later"
		c.ServeJSONP()
	case "error/helper of a base controller":
		c.fail(err.Error())
	case "none/StopRun ends the handler":
		c.fail("try later")
		c.Ctx.WriteString(err.Error())
	case "error/data of the page":
		c.Data["Why"] = err.Error()
	case "none/Render":
		c.Render()
	case "error/ExecuteViewPathTemplate":
		var page bytes.Buffer
		web.ExecuteViewPathTemplate(&page, "page.tpl", "views", map[string]any{"Why": err})
		c.CustomAbort(502, page.String())
	case "error/ExecuteTemplate":
		web.ExecuteTemplate(c.Ctx.ResponseWriter, "page.tpl", map[string]any{"Why": err})
	case "error/Abort":
		c.Abort(err.Error())
	case "none/Abort of the context":
		c.Ctx.Abort(502, err.Error())
	case "error/JSONResp":
		c.JSONResp(fault.Body{Text: err.Error()})
	case "error/JSONResp of the context":
		c.Ctx.JSONResp(fault.Body{Text: err.Error()})
	case "error/Redirect":
		c.Redirect("/failed?why="+err.Error(), 303)
	case "error/Redirect of the context":
		c.Ctx.Redirect(303, "/failed?why="+err.Error())
	case "error/WriteString":
		c.Ctx.WriteString(err.Error())
	case "error/SetCookie":
		c.Ctx.SetCookie("flash", err.Error())
	case "error/Output.JSON":
		c.Ctx.Output.JSON(fault.Body{Text: err.Error()}, false, false)
	case "error/Output.Body":
		c.Ctx.Output.Body([]byte(err.Error()))
	case "error/Output.Header":
		c.Ctx.Output.Header("X-Error", err.Error())
	case "error/Output.Cookie":
		c.Ctx.Output.Cookie("flash", err.Error())
	case "error/ResponseWriter":
		c.Ctx.ResponseWriter.WriteHeader(502)
		c.Ctx.ResponseWriter.Write([]byte(err.Error()))
		c.Ctx.ResponseWriter.Flush()
	case "input/BindJSON":
		c.CustomAbort(400, fault.Input(c.BindJSON(&order)).Error())
	case "input/BindJSON of the context":
		c.CustomAbort(400, fault.Input(c.Ctx.BindJSON(&order)).Error())
	case "input/GetInt":
		_, err := c.GetInt("count")
		c.CustomAbort(400, fault.Input(err).Error())
	case "error/status in a field":
		c.Ctx.Output.Status = 502
		c.Ctx.Output.Body([]byte(err.Error()))
	case "error/status that WriteString goes past":
		c.Ctx.Output.SetStatus(502)
		c.Ctx.WriteString(err.Error())
	case "error/flash":
		flash := web.NewFlash()
		flash.Error("read: %v", err)
		flash.Store(&c.Controller)
	case "error/flash Set":
		flash := web.NewFlash()
		flash.Set("why", "read: %v", err)
		flash.Store(&c.Controller)
	case "error/RenderMethodResult":
		c.Ctx.RenderMethodResult(err)
	case "error/SetSecureCookie":
		c.SetSecureCookie("secret", "why", err.Error())
	case "error/SetSecureCookie of the context":
		c.Ctx.SetSecureCookie("secret", "why", err.Error())
	}
}
