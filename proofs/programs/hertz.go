//nolint:errcheck // the handlers write as services do
package programs

import (
	"context"
	"fmt"
	"html/template"
	"mime/multipart"
	"strings"

	"github.com/cloudwego/hertz/pkg/app"
	"github.com/cloudwego/hertz/pkg/app/middlewares/server/recovery"
	"github.com/cloudwego/hertz/pkg/app/server/render"
	"github.com/cloudwego/hertz/pkg/common/config"
	"github.com/cloudwego/hertz/pkg/common/utils"
	"github.com/cloudwego/hertz/pkg/protocol"
	"github.com/cloudwego/hertz/pkg/route"
	"google.golang.org/protobuf/types/known/wrapperspb"

	"github.com/errlint/errlint/proofs/fault"
)

// Hertz answers through Hertz's context.
func Hertz() *route.Engine {
	engine := route.NewEngine(config.NewOptions(nil))
	engine.Use(recovery.Recovery(recovery.WithRecoveryHandler(func(_ context.Context, c *app.RequestContext, recovered any, stack []byte) {
		switch c.Query("case") {
		case "panic/Recovery":
			c.String(502, "%v", recovered)
		case "stack/Recovery":
			c.String(502, "%s", stack)
		case "none/Recovery":
			c.String(502, "try later")
		}
	})))
	engine.POST("/:count", hertzHandler, func(_ context.Context, c *app.RequestContext) {
		if strings.HasSuffix(c.Query("case"), "Recovery") {
			panic(fault.InPanic)
		}
	})
	return engine
}

func hertzHandler(_ context.Context, c *app.RequestContext) {
	err := fault.Read()
	if err == nil {
		return
	}
	var order fault.Order
	switch c.Query("case") {
	case "error/JSON":
		c.JSON(502, utils.H{"error": err.Error()})
	case "none/JSON of an error with no exported fields":
		c.JSON(502, utils.H{"error": fmt.Errorf("read: %w", err)})
	case "error/PureJSON":
		c.PureJSON(502, err.Error())
	case "error/IndentedJSON":
		c.IndentedJSON(502, err.Error())
	case "error/XML":
		c.XML(502, fault.Body{Text: err.Error()})
	case "error/ProtoBuf":
		c.ProtoBuf(502, wrapperspb.String(err.Error()))
	case "error/AbortWithStatusJSON":
		c.AbortWithStatusJSON(502, err.Error())
	case "error/String":
		c.String(502, "failed: %v", err)
	case "error/Data":
		c.Data(502, "text/plain", []byte(err.Error()))
	case "error/HTML":
		c.HTMLRender = render.HTMLProduction{Template: template.Must(template.New("page").Parse("{{.}}"))}
		c.HTML(502, "page", err)
	case "error/Render":
		c.Render(502, render.JSONRender{Data: err.Error()})
	case "error/AbortWithMsg":
		c.AbortWithMsg(err.Error(), 502)
	case "error/Write":
		c.Status(502)
		c.Write([]byte(err.Error()))
	case "error/Fprint":
		c.AbortWithStatus(502)
		fmt.Fprint(c, err)
	case "error/status after the body":
		c.WriteString(err.Error())
		c.SetStatusCode(502)
	case "error/SetBodyString":
		c.SetBodyString(err.Error())
	case "error/SetBodyStream":
		c.SetBodyStream(strings.NewReader(err.Error()), -1)
	case "error/write after NotFound":
		c.NotFound()
		c.WriteString(err.Error())
	case "none/Flush":
		c.Flush()
	case "error/Response.SetBody":
		c.Response.SetStatusCode(502)
		c.Response.SetBody([]byte(err.Error()))
	case "error/Response.AppendBodyString":
		c.Response.Header.SetStatusCode(502)
		c.Response.AppendBodyString(err.Error())
	case "none/SaveUploadedFile":
		c.SaveUploadedFile(new(multipart.FileHeader), "unused")
	case "error/Response.BodyWriter":
		fmt.Fprint(c.Response.BodyWriter(), err)
	case "error/Response.SetBodyStream":
		c.Response.SetBodyStream(strings.NewReader(err.Error()), -1)
	case "error/Redirect":
		c.Redirect(303, []byte("/failed?why="+err.Error()))
	case "error/Header":
		c.Header("X-Error", err.Error())
	case "error/Response.Header":
		c.Response.Header.Set("X-Error", err.Error())
	case "none/header of the request":
		c.Request.Header.Set("X-Error", err.Error())
	case "error/SetCookie":
		c.SetCookie("flash", err.Error(), 60, "/", "", protocol.CookieSameSiteLaxMode, false, true)
	case "error/SetPartitionedCookie":
		c.SetPartitionedCookie("flash", err.Error(), 60, "/", "", protocol.CookieSameSiteLaxMode, true, true)
	case "none/Set":
		c.Set("error", err.Error())
	case "none/Error":
		c.Error(err)
	case "none/AbortWithError":
		c.AbortWithError(502, err)
	case "error/Errors.Last":
		c.Error(err)
		c.JSON(502, c.Errors.Last().JSON())
	case "error/Errors.String":
		c.Error(err)
		c.JSON(502, c.Errors.String())
	case "input/BindAndValidate":
		c.String(400, "%v", fault.Input(c.BindAndValidate(&order)))
	case "input/BindByContentType":
		c.String(400, "%v", fault.Input(c.BindByContentType(&order)))
	case "input/BindQuery":
		c.String(400, "%v", fault.Input(c.BindQuery(&order)))
	case "input/FormFile":
		_, err := c.FormFile("file")
		c.String(400, "%v", fault.Input(err))
	case "error/SetCanonical":
		c.Response.Header.SetCanonical([]byte("Why"), []byte(err.Error()))
	case "error/cookie of the protocol":
		cookie := new(protocol.Cookie)
		cookie.SetKey("why")
		cookie.SetValue(err.Error())
		c.Response.Header.SetCookie(cookie)
	case "none/ServeFile":
		app.ServeFile(c, "testdata/index.html")
	}
}
