// Package factories makes its codes through builders, modules and functions that return functions.
package factories

import (
	"fmt"
	"strconv"
)

type Error struct {
	code    int
	message string
}

func (e *Error) Error() string { return e.message }

type module struct{ base int }

func newModule(base int) *module { return &module{base: base} }

func (m *module) define(serial int, message string) *Error { return &Error{m.base + serial, message} }

func maker(code int) func(string) error {
	return func(message string) error { return &Error{code, message} }
}

var users = newModule(2000)

var (
	ErrNoUser = users.define(1, "No such user")
	ErrBanned = users.define(1, "You are banned") // want "code 2001 of ErrBanned is already ErrNoUser"
	Underage  = maker(2001)                       // want "of Underage is already ErrNoUser"
)

var Orders = struct{ Missing, Unpaid error }{
	Missing: &Error{3001, "No such order"},
	Unpaid:  &Error{3001, "Pay first"}, // want "of Orders.Unpaid is already Orders.Missing"
}

func stepwise(module, serial int) int {
	code := module * 1000
	code += serial
	return code
}

func printed(module, serial int) int {
	code, _ := strconv.Atoi(fmt.Sprintf("%d%03d", module, serial))
	return code
}

var (
	ErrLocked = &Error{stepwise(2, 1), "It is locked"} // want "code 2001 of ErrLocked is already ErrNoUser"
	ErrMuted  = &Error{printed(2, 1), "You are muted"} // want "code 2001 of ErrMuted is already ErrNoUser"
)
