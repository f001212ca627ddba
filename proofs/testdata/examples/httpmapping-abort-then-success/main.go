// The failure is attached for the middleware to write, but the handler goes on and writes a success as well.
package main

import (
	"errors"
	"log"
	"net/http"
	"os"

	"github.com/gin-gonic/gin"
)

type Jam struct {
	Code int
	Text string
}

func (j *Jam) Error() string { return j.Text }

var ErrSpring = &Jam{Code: 2301, Text: "The spring is stuck"}

func jammed(c *gin.Context, j *Jam) {
	_ = c.Error(j)
	c.Abort()
}

func jams(c *gin.Context) {
	c.Next()
	var j *Jam
	if last := c.Errors.Last(); last != nil && errors.As(last.Err, &j) {
		c.JSON(http.StatusConflict, gin.H{"code": j.Code, "text": j.Text})
	}
}

func wind(c *gin.Context) {
	if err := os.Remove("spring"); err != nil {
		jammed(c, ErrSpring) // want `httpmapping/twice`
	}
	c.JSON(http.StatusOK, gin.H{"code": 0})
}

func set(c *gin.Context) {
	if err := os.Remove("hands"); err != nil {
		jammed(c, ErrSpring)
		return
	}
	c.JSON(http.StatusOK, gin.H{"code": 0})
}

func strike(c *gin.Context) {
	if err := os.Remove("bell"); err != nil {
		_ = c.AbortWithError(http.StatusOK, ErrSpring) // want `httpmapping/twice`
	}
	c.JSON(http.StatusOK, gin.H{"code": 0})
}

func main() {
	g := gin.New()
	g.Use(jams)
	g.POST("/wind", wind)
	g.POST("/set", set)
	g.POST("/strike", strike)
	log.Fatal(g.Run())
}
