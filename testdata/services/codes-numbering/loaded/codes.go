// Package loaded also registers codes that only the running program knows.
package loaded

type Error struct{ Code int }

func (e Error) Error() string { return messages[e.Code] }

const (
	CodeNoMap   = 4101
	CodeNoRoute = 4102
	CodeNoFuel  = 4103
)

var messages = map[int]string{CodeNoMap: "No such map", CodeNoRoute: "No such route"}

var fromFile func() map[int]string

func init() {
	for code, message := range fromFile() {
		messages[code] = message
	}
}
