// Package mapped splits into a client and a server range, with a map and its default.
package mapped

import "net/http"

const (
	CodeBadID = iota + 1001
	CodeSignIn
	CodeBanned
	CodeNoUser
	CodeTaken
	CodeTooFast
	CodeTooLong
	CodeUnpaid
	CodeNoOrder
	CodeNoShop // want "client range 1000-1999 but CodeNoShop is left to the default"
)

const (
	CodeInternal = iota + 2001
	CodeStorage
)

var statuses = map[int]int{
	CodeBadID: 400, CodeSignIn: 401, CodeBanned: 403, CodeNoUser: 404,
	CodeTaken: 409, CodeTooFast: 429, CodeTooLong: 413, CodeUnpaid: 402,
	CodeNoOrder: 502, // want "httpmapping/class"
}

// retryAfter holds seconds.
var retryAfter = map[int]int{CodeTooFast: 120, CodeStorage: 300}

type Error struct{ Code int }

func (Error) Error() string { return "failed" }

func (e Error) HTTPStatus() int {
	if status, ok := statuses[e.Code]; ok {
		return status
	}
	return http.StatusInternalServerError
}
