package main

import (
	"github.com/gin-gonic/gin"

	"github.com/errlint/errlint/proofs/fault"
)

func main() {
	router := gin.New()
	router.GET("/", func(c *gin.Context) {
		if err := fault.Read(); err != nil {
			c.String(500, err.Error()) // replaced
		}
	})
	router.Run("localhost:8080")
}
