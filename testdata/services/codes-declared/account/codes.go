// Package account sorts before the dependency whose catalogue it extends.
package account

import "example.com/kit/fault"

var (
	Locked    = fault.Make("This account is locked", 7001) // want `code 7001 of Locked is already NoToken \(fault/fault.go:15\); the next free code is 7003 \(codeuniq/duplicate\)`
	Closed    = fault.Make("This account is closed", 7101)
	Anonymous = fault.NoToken
)
