package modules

import "sync"

type coder struct {
	C, HTTP  int
	Ext, Ref string
}

func (c *coder) Code() int { return c.C }

var all sync.Map

func register(code, status int, message string, refs ...string) {
	var ref string
	if len(refs) > 0 {
		ref = refs[0]
	}
	c := &coder{C: code, HTTP: status, Ext: message, Ref: ref}
	all.Store(c.Code(), c)
}
