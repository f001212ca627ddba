// Package counted counts through numbers that are statuses too.
package counted

type Code int

type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string { return e.Message }

const (
	NoTicket Code = iota + 401
	NoSeat
	NoTrain
)

const NoStation Code = 403 // want `code 403 of NoStation is already NoTrain`
