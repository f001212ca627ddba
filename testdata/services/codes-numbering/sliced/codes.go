// Package sliced cuts the status out of five digits, in a type that is no error.
package sliced

import "strconv"

type APICode struct {
	value int
	text  string
}

func (c APICode) Code() int { return c.value }

func (c APICode) HTTPStatus() int {
	status, _ := strconv.Atoi(strconv.Itoa(c.value)[:3])
	return status
}

var (
	NoUser   = APICode{40401, "No such user"}
	Internal = APICode{50001, "Something went wrong"}
	Cached   = APICode{30401, "Nothing has changed"} // want "begins with 304"
)
