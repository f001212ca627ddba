package api

import (
	"fmt"
	"net/http"

	"example.com/paths/store"
)

type node struct {
	left, right *node
	note        string
}

// grow builds new arguments in every round of its recursion.
func grow(n *node, depth int) *node {
	if depth == 0 {
		return n
	}
	return grow(&node{left: n, right: grow(n, depth-1), note: n.note}, depth-1)
}

func Tree(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, grow(&node{note: store.Ping().Error()}, store.Fetch[int]().Value).note, 500) // want "leakcheck/error"
}

func MethodOfPanic(w http.ResponseWriter, _ *http.Request) {
	defer func() {
		if v, ok := recover().(interface{ Temporary() bool }); ok && v.Temporary() {
			http.Error(w, fmt.Sprint(v), 503) // want "leakcheck/panic"
		}
	}()
}
