// Package divided shares its codes among two message tables.
package divided

type Error struct{ Code int }

func (e *Error) Error() string { return userMessages[e.Code] + orderMessages[e.Code] }

const (
	CodeNoUser  = 1101
	CodeBanned  = 1102
	CodeNoOrder = 1201
	CodeUnpaid  = 1202
	CodeShipped = 1203 // want "missing from the message table"
)

var (
	userMessages  = map[int]string{CodeNoUser: "No such user", CodeBanned: "You are banned"}
	orderMessages = map[int]string{CodeNoOrder: "No such order", CodeUnpaid: "Pay first"}
)
