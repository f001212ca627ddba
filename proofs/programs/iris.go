//nolint:errcheck // the handlers write as services do
package programs

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing/fstest"
	"time"

	"github.com/kataras/iris/v12"
	"github.com/kataras/iris/v12/core/router"
	"github.com/kataras/iris/v12/x/errors"

	"github.com/errlint/errlint/proofs/fault"
)

// Iris leaves failures with no body to Iris's own error handler.
func Iris() http.Handler {
	app := iris.New()
	app.RegisterView(iris.HTML(fstest.MapFS{"page.html": {Data: []byte("{{.Why}}")}}, ".html"))
	app.Post("/{count}", func(ctx iris.Context) { ctx.Next() }, irisHandler)
	app.Build()
	return app
}

func irisHandler(ctx iris.Context) {
	err := fault.Read()
	if err == nil {
		return
	}
	var order fault.Order
	switch ctx.URLParam("case") {
	case "error/JSON":
		ctx.StatusCode(502)
		ctx.JSON(iris.Map{"error": err.Error()})
	case "error/Problem":
		ctx.Problem(iris.NewProblem().Status(502).Detail(err.Error()))
	case "error/StopWithProblem":
		ctx.StopWithProblem(502, iris.NewProblem().Key("why", err.Error()))
	case "error/StopWithJSON":
		ctx.StopWithJSON(502, fault.Body{Text: err.Error()})
	case "error/WriteString":
		ctx.WriteString(err.Error())
	case "error/Writef":
		ctx.Writef("read: %v", err)
	case "error/HTML":
		ctx.HTML("<p>%v</p>", err)
	case "error/Fprint":
		fmt.Fprint(ctx, err)
	case "error/StopWithText":
		ctx.StopWithText(502, "read: %v", err)
	case "error/StopWithError":
		ctx.StopWithError(502, err)
	case "none/private error":
		ctx.StopWithError(502, iris.PrivateError(err))
	case "error/StopWithPlainError":
		ctx.StopWithPlainError(502, err)
	case "error/SetErr":
		ctx.StopWithStatus(502)
		ctx.SetErr(err)
	case "none/SetErrPrivate":
		ctx.StopWithStatus(502)
		ctx.SetErrPrivate(err)
	case "error/View":
		ctx.View("page.html", iris.Map{"Why": err})
	case "error/ViewData":
		ctx.ViewData("Why", err)
		ctx.View("page.html")
	case "error/Header":
		ctx.Header("X-Error", err.Error())
	case "error/Redirect":
		ctx.Redirect("/failed?why="+err.Error(), 303)
	case "error/SetCookie":
		ctx.SetCookie(&http.Cookie{Name: "flash", Value: err.Error()})
	case "error/SetCookieKV":
		ctx.SetCookieKV("flash", err.Error())
	case "error/ServeContent":
		ctx.ServeContent(strings.NewReader(err.Error()), "why.txt", time.Time{})
	case "none/ServeFile":
		ctx.ServeFile("missing")
	case "error/StreamWriter":
		ctx.StreamWriter(func(w io.Writer) error {
			fmt.Fprintln(w, err)
			return io.EOF
		})
	case "none/value that nothing reads":
		ctx.Values().Set("why", err.Error())
	case "input/ReadJSON":
		ctx.StopWithError(400, fault.Input(ctx.ReadJSON(&order)))
	case "input/URLParamInt":
		_, err := ctx.URLParamInt("count")
		ctx.StopWithError(400, fault.Input(err))
	case "input/parameter of the path":
		_, err := ctx.Params().GetInt("count")
		ctx.StopWithError(400, fault.Input(err))
	case "error/NotFound":
		ctx.NotFound()
		ctx.WriteString(err.Error())
	case "error/recorder":
		ctx.Record()
		ctx.Recorder().SetBodyString(err.Error())
	case "error/x Err":
		errors.NotFound.Err(ctx, err)
	case "error/x Message":
		errors.NotFound.Message(ctx, "read: %v", err)
	case "error/x Details":
		errors.NotFound.Details(ctx, "read", "%v", err)
	case "error/x Data":
		errors.NotFound.Data(ctx, "read", fault.Body{Text: err.Error()})
	case "error/x DataWithDetails":
		errors.NotFound.DataWithDetails(ctx, "read", err.Error(), nil)
	case "none/x LogErr":
		errors.NotFound.LogErr(ctx, err)
	case "error/RedirectAbsolute":
		router.RedirectAbsolute(ctx.ResponseWriter(), ctx.Request(), "/?why="+err.Error(), 302)
	}
}
