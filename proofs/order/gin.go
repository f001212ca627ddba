//nolint:errcheck // the handlers write as services do
package order

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"
)

func ginSecret(c *gin.Context) { c.String(200, Secret) }

// GinReturns does not abort.
func GinReturns() http.Handler {
	r := gin.New()
	r.GET("/", func(c *gin.Context) {
		if c.GetHeader("Ticket") == "" {
			c.String(401, refusal)
			return
		}
		c.Next()
	}, ginSecret)
	return r
}

// GinAborts aborts, and calls Next in vain.
func GinAborts() http.Handler {
	r := gin.New()
	r.GET("/", func(c *gin.Context) {
		if c.GetHeader("Ticket") == "" {
			c.AbortWithStatusJSON(401, refusal)
		}
		c.Next()
	}, ginSecret)
	return r
}

// GinBinds leaves the abort to a binding that fails.
func GinBinds() http.Handler {
	r := gin.New()
	r.GET("/", func(c *gin.Context) {
		if c.GetHeader("Ticket") == "" {
			if c.BindJSON(new(int)) != nil {
				c.String(400, refusal)
				return
			}
		}
		c.Next()
	}, ginSecret)
	return r
}

// GinAttaches attaches an error that nothing reads.
func GinAttaches() http.Handler {
	r := gin.New()
	r.GET("/", func(c *gin.Context) {
		if c.GetHeader("Ticket") == "" {
			c.Error(errors.New(refusal))
			return
		}
		ginSecret(c)
	})
	return r
}

// GinNotesSuccess replaces a status that has not been sent.
func GinNotesSuccess() http.Handler {
	r := gin.New()
	r.GET("/", func(c *gin.Context) {
		if c.GetHeader("Ticket") == "" {
			c.Status(200)
			c.Writer.WriteHeader(201)
			c.AbortWithStatus(401)
		}
		c.Next()
	}, ginSecret)
	return r
}

// GinBodyFirst sets its status after the body.
func GinBodyFirst() http.Handler {
	r := gin.New()
	r.GET("/", func(c *gin.Context) {
		if c.GetHeader("Ticket") == "" {
			c.String(200, refusal)
			c.AbortWithStatus(401)
		}
		c.Next()
	}, ginSecret)
	return r
}
