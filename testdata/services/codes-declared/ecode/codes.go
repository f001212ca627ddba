// Package ecode registers numbers, and its codes are errors themselves.
package ecode

import "strconv"

type Code int

func (c Code) Error() string { return strconv.Itoa(int(c)) }

var taken = map[int]struct{}{}

func add(n int) Code {
	taken[n] = struct{}{}
	return Code(n)
}

var (
	NoVideo = add(6001)
	NoLogin = add(6002)
	NoCoins = add(6002) // want "already NoLogin"
)
