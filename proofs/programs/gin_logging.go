//nolint:errcheck // the handlers write as services do
package programs

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/errlint/errlint/proofs/fault"
)

// GinLogging uses Gin's ErrorLogger, which despite its name sends the attached errors to the client.
func GinLogging() http.Handler {
	engine := gin.New()
	engine.Use(gin.ErrorLogger())
	engine.POST("/:count", func(c *gin.Context) {
		switch c.Query("case") {
		case "error/AbortWithError":
			c.AbortWithError(502, fault.Read())
		}
	})
	return engine
}
