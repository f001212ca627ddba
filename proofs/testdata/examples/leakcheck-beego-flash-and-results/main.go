// A flash message travels in a cookie, and Beego writes the error that a routed method returns.
package main

import (
	"os"

	"github.com/beego/beego/v2/server/web"
	"github.com/beego/beego/v2/server/web/context/param"
)

type plots struct{ web.Controller }

func (p *plots) Post() {
	if err := os.Mkdir("plot", 0o700); err != nil {
		flash := web.NewFlash()
		flash.Error("cannot take the plot: %v", err) // want `leakcheck/error`
		flash.Store(&p.Controller)
	}
	p.Redirect("/", 303)
}

func (p *plots) Holder(number int) (string, error) {
	data, err := os.ReadFile("plot/holder.txt")
	if err != nil {
		return "", err // want `leakcheck/error`
	}
	return string(data), nil
}

func main() {
	web.GlobalControllerRouter["main:plots"] = []web.ControllerComments{
		{Method: "Holder", Router: "/holder", AllowHTTPMethods: []string{"get"}, MethodParams: param.Make(param.New("number"))},
	}
	web.Include(&plots{})
	web.Router("/plots", &plots{})
	web.Run("127.0.0.1:8080")
}
