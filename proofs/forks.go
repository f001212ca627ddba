//go:build forks

package proofs

// No program runs these, as they share the models of libraries that one does. The tests check that the models' names exist in them.
import (
	_ "github.com/astaxie/beego"
	_ "github.com/hertz-contrib/websocket"
)
