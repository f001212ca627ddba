// SetStatus counts only for Output's own writes. WriteString goes past it, and the client gets 200.
package main

import (
	"os"

	"github.com/beego/beego/v2/server/web"
)

type notices struct{ web.Controller }

func (n *notices) Get() {
	data, err := os.ReadFile("notices.txt")
	if err != nil {
		n.Ctx.Output.SetStatus(500)
		n.Ctx.WriteString(err.Error()) // want `httpmapping/success`
		return
	}
	n.Ctx.Output.Body(data)
}

func (n *notices) Delete() {
	if err := os.Remove("notices.txt"); err != nil {
		n.Ctx.Output.SetStatus(500)
		n.Ctx.Output.Body([]byte(err.Error()))
		return
	}
	n.Ctx.Output.SetStatus(204)
}

func main() {
	web.Router("/notices", &notices{})
	web.Run("127.0.0.1:8080")
}
