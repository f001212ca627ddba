// A helper picks the coded error, or the fallback, and attaches it. Middleware writes what was attached.
package main

import (
	"errors"
	"log"
	"net/http"
	"os"

	"github.com/gin-gonic/gin"
)

type Refusal struct {
	Code int
	Text string
}

func (r *Refusal) Error() string { return r.Text }

var (
	Unexpected = &Refusal{Code: 4100, Text: "Something went wrong"}
	NoNumber   = &Refusal{Code: 4101, Text: "Give a locker number"}
)

func stop(c *gin.Context, err error) {
	var r *Refusal
	if !errors.As(err, &r) {
		log.Print(err)
		_ = c.AbortWithError(http.StatusInternalServerError, Unexpected)
		return
	}
	_ = c.AbortWithError(http.StatusBadRequest, r)
}

func refusals(c *gin.Context) {
	c.Next()
	var r *Refusal
	if last := c.Errors.Last(); last != nil && errors.As(last.Err, &r) {
		c.JSON(-1, gin.H{"code": r.Code, "text": r.Text})
	}
}

func open(c *gin.Context) {
	if c.Query("number") == "" {
		stop(c, NoNumber)
		return
	}
	if err := os.WriteFile("latch", nil, 0o600); err != nil {
		stop(c, err) // want `nakedreturn/raw`
		return
	}
	c.Status(http.StatusNoContent)
}

func main() {
	g := gin.New()
	g.Use(refusals)
	g.POST("/open", open)
	log.Fatal(g.Run())
}
