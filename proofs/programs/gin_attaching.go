//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/errlint/errlint/proofs/fault"
)

// GinAttaching has no middleware that reads the attached errors. Each handler fails, whatever status it gives.
func GinAttaching() http.Handler {
	engine := gin.New()
	engine.POST("/:count", func(c *gin.Context) {
		err := fault.Read()
		if err == nil {
			return
		}
		var order fault.Order
		switch c.Query("case") {
		case "none/only attached":
			c.Error(err)
		case "none/attached, and then a status":
			c.Error(err)
			c.Status(502)
		case "none/a status, and then attached":
			c.Status(502)
			c.Error(err)
		case "none/attached, and then an answer by a helper":
			c.Error(err)
			ginRefuse(c)
		case "input/200 after Bind":
			if err := c.BindJSON(&order); err != nil {
				c.JSON(200, gin.H{"error": fault.Input(err).Error()})
			}
		case "input/200 after ShouldBind":
			if err := c.ShouldBindJSON(&order); err != nil {
				c.JSON(200, gin.H{"error": fault.Input(err).Error()})
			}
		}
	})
	return engine
}

func ginRefuse(c *gin.Context) { c.String(502, "try later") }
