// This command has middleware in a framework that goes on to the next handler unless it is told not to.
package main

import (
	"os"

	"github.com/gin-gonic/gin"
)

const (
	CodeOK       = 0
	CodeNoTicket = 7
)

type envelope struct {
	Code int `json:"code"`
}

func refuse(c *gin.Context) { c.JSON(401, "show a ticket") }

func expel(c *gin.Context) {
	refuse(c)
	c.Abort()
}

func callsNext(c *gin.Context) {
	if c.Query("ticket") == "" {
		refuse(c) // want `the next handler still runs after this 401 answer, as the middleware does not stop the chain; call Abort .httpmapping/twice`
		return
	}
	c.Next()
}

func installed(c *gin.Context) {
	if c.Query("ticket") == "" {
		refuse(c) // want `call Abort`
	}
}

func beforeLast(seat string) gin.HandlerFunc {
	return func(c *gin.Context) {
		if c.Query("seat") != seat {
			c.Status(403) // want `call Abort`
		}
	}
}

func admitted(c *gin.Context) bool {
	if c.Query("ticket") == "" {
		expel(c)
		return false
	}
	return true
}

func abortsOnce(c *gin.Context) {
	if !admitted(c) {
		return
	}
	if c.Query("age") == "" {
		c.JSON(403, "too young") // want `call Abort`
		return
	}
}

func abortsAndGoesOn(c *gin.Context) {
	if c.Query("ticket") == "" {
		expel(c)
	}
	c.Next()
}

func abortsFirst(c *gin.Context) {
	if c.Query("ticket") == "" {
		c.Abort()
		refuse(c)
		return
	}
	if c.Query("seat") == "" {
		refuse(c)
		c.AbortWithStatus(401)
	}
}

func binds(c *gin.Context) {
	var seats []int
	if err := c.BindJSON(&seats); err != nil {
		c.JSON(400, "list the seats")
		return
	}
	c.Next()
}

func adapt(handler func(*gin.Context) bool) gin.HandlerFunc {
	return func(c *gin.Context) {
		if !handler(c) {
			c.JSON(500, "failed")
		}
	}
}

func last(c *gin.Context) {
	if c.Query("film") == "" {
		refuse(c)
		return
	}
	c.JSON(200, envelope{CodeOK})
}

func abortsWithoutReturn(c *gin.Context) {
	if c.Query("film") == "" {
		expel(c) // want `is answered again`
	}
	c.JSON(200, envelope{CodeOK})
}

func asks(c *gin.Context) {
	admitted(c)
	if c.IsAborted() {
		return
	}
	c.JSON(200, envelope{CodeOK})
}

func failsByCode(c *gin.Context) {
	if c.Query("film") == "" {
		c.JSON(200, envelope{CodeNoTicket}) // want `httpmapping/twice`
	}
	c.JSON(200, envelope{CodeOK})
}

func changesItsMind(c *gin.Context) {
	c.Status(200)
	if c.Query("film") == "" {
		refuse(c)
	}
}

func attaches(c *gin.Context) {
	if err := os.Remove("reel"); err != nil {
		c.Error(err) // want `where nothing reads it.*httpmapping/success`
		return
	}
	c.Status(204)
}

func attachesForTheLog(c *gin.Context) {
	if err := os.Remove("reel"); err != nil {
		c.Error(err)
		c.Status(500)
	}
}

func attachesAndAborts(c *gin.Context) {
	if err := os.Remove("ticket"); err != nil {
		c.Error(err) // want `where nothing reads it`
		c.Abort()
		return
	}
	c.Next()
}

func attachesAndGoesOn(c *gin.Context) {
	if err := os.Remove("ticket"); err != nil {
		c.Error(err)
	}
}

func main() {
	r := gin.New()
	r.Use(installed, abortsOnce, abortsAndGoesOn, abortsFirst, binds, adapt(func(*gin.Context) bool { return true }))
	r.Use(attachesAndAborts, attachesAndGoesOn)
	r.GET("/seat", beforeLast("a1"), last)
	r.GET("/adapted", adapt(func(c *gin.Context) bool { return c.Query("film") != "" }))
	r.GET("/attaches", attaches)
	r.GET("/log", attachesForTheLog)
	_ = []gin.HandlerFunc{callsNext, abortsWithoutReturn, asks, failsByCode, changesItsMind}
}
