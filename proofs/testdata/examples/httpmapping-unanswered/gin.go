package main

import (
	"log"
	"net/http"
	"os"

	"github.com/gin-gonic/gin"
)

// Gin runs the next handler when middleware returns, so nothing is lost.
func tag(c *gin.Context) {
	batch, err := os.ReadFile("batch")
	if err != nil {
		log.Print(err)
		return
	}
	c.Header("X-Batch", string(batch))
}

func prices(c *gin.Context) {
	list, err := os.ReadFile("prices")
	if err != nil {
		log.Print(err)
		return // want `httpmapping/unanswered`
	}
	c.Data(http.StatusOK, "text/plain", list)
}

func init() {
	shop := gin.New()
	shop.GET("/shop/prices", tag, prices)
	http.Handle("/shop/", shop)
}
