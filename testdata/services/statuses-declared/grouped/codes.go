// Package grouped lists the codes under each status.
package grouped

import "net/http"

type Code int

type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string { return e.Message }

const (
	BadName  Code = 40001001
	BadAge   Code = 40001002
	NoUser   Code = 40401001
	NoOrder  Code = 40401002
	Taken    Code = 40901001
	Disabled Code = 50301001
)

var groups = map[int][]Code{
	http.StatusBadRequest: {
		BadName,
		BadAge,
		NoOrder, // want `code 40401002 begins with status 404 but NoOrder is declared with status 400`
	},
	http.StatusNotFound:           {NoUser},
	http.StatusGone:               {Taken}, // want `code 40901001 begins with status 409 but Taken is declared with status 410`
	http.StatusServiceUnavailable: {Disabled},
}

var statuses = map[Code]int{}

func init() {
	for status, codes := range groups {
		for _, code := range codes {
			statuses[code] = status
		}
	}
}
