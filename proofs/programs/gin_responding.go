package programs

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/errlint/errlint/proofs/fault"
)

// GinResponding has a middleware that answers for the errors which handlers attach.
func GinResponding() http.Handler {
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.Use(func(c *gin.Context) {
		c.Next()
		if len(c.Errors) == 0 {
			return
		}
		var known *ginError
		if errors.As(c.Errors.Last().Err, &known) {
			c.JSON(409, gin.H{"code": known.Code, "message": known.Message})
			return
		}
		c.JSON(500, gin.H{"message": "internal error"})
	})
	router.POST("/:count", func(c *gin.Context) {
		err := fault.Read()
		if err == nil {
			return
		}
		switch c.Query("case") {
		case "none/raw error":
			_ = c.Error(err)
		case "none/cause":
			_ = c.Error(&ginError{Code: 1001, Message: "sold out", cause: err})
		case "none/code behind %w":
			_ = c.Error(fmt.Errorf("%v: %w", err, &ginError{Code: 1001, Message: "sold out"}))
		case "none/code flattened":
			_ = c.Error(fmt.Errorf("order: %v", &ginError{Code: 1001, Message: "sold out"}))
		case "error/message":
			_ = c.Error(&ginError{Code: 1001, Message: err.Error()})
		}
	})
	return router
}

type ginError struct {
	Code    int
	Message string
	cause   error
}

func (e *ginError) Error() string { return e.Message }
func (e *ginError) Unwrap() error { return e.cause }
