// Package described keys a table by code, and the Code of each entry is a status.
package described

import "net/http"

type ID int

const (
	NoUser  ID = 40401001
	NoOrder ID = 40401002
)

type APIError struct {
	Code    int
	Message string
}

func (e APIError) Error() string { return e.Message }

var table = map[ID]APIError{
	NoUser:  {404, "No such user"},
	NoOrder: {http.StatusGone, "No such order"}, // want "httpmapping/prefix"
}
