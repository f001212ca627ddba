// Package families gives one string code to many sentinels on purpose.
package families

type Error struct{ Code, Message string }

func (e *Error) Error() string { return e.Message }

var (
	ErrBadKey   = &Error{"InvalidTag", "Check the key"}
	ErrBadValue = &Error{"InvalidTag", "Check the value"}
	ErrKeyTwice = &Error{"InvalidTag", "Give each key once"}
)
