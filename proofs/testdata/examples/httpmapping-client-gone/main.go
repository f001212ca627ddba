// The recovery only notes a panic that came from a closed connection: nobody is left to read an answer.
package main

import (
	"errors"
	"log"
	"net/http"
	"syscall"

	"github.com/gin-gonic/gin"
)

func recovery(c *gin.Context) {
	defer func() {
		v := recover()
		if v == nil {
			return
		}
		log.Print(v)
		if err, ok := v.(error); ok && (errors.Is(err, syscall.EPIPE) || errors.Is(err, syscall.ECONNRESET)) {
			_ = c.Error(err)
			c.Abort()
			return
		}
		c.AbortWithStatus(http.StatusInternalServerError)
	}()
	c.Next()
}

func fly(c *gin.Context) {
	if c.Query("wind") == "" {
		_ = c.Error(errors.New("no wind")) // want `httpmapping/success`
		return
	}
	c.String(http.StatusOK, "flying")
}

func main() {
	g := gin.New()
	g.Use(recovery)
	g.GET("/fly", fly)
	log.Fatal(g.Run())
}
