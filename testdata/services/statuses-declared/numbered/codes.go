// Package numbered has string codes that begin with the number of a module.
package numbered

type Error struct {
	Code    string
	Status  int
	Message string
}

func (e *Error) Error() string { return e.Message }

var (
	NoUser  = &Error{"400-01", 404, "No such user"}
	BadName = &Error{"400-02", 400, "Check the name"}
	NoOrder = &Error{"500-01", 404, "No such order"}
)
