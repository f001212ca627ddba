// Package tenth numbers its modules from 1, and has come to need two digits for them.
package tenth

type Error struct{ Code int }

func (e *Error) Error() string { return "failed" }

const (
	CodeA1, CodeA2, CodeA3, CodeA4, CodeA5, CodeA6 = 7001, 7002, 7003, 7004, 7005, 7006
	CodeB1, CodeB2, CodeB3, CodeB4                 = 8001, 8002, 8003, 8004
	CodeC1, CodeC2, CodeC3                         = 9001, 9002, 9003

	CodeTenth    = 10001
	CodeEleventh = 11001
	CodeStray    = 70007 // want "has 5 digits where the other codes"
)

func New(code int) error { return &Error{code} }

var All = []error{New(CodeA1), New(CodeB1), New(CodeC1), New(CodeTenth), New(CodeEleventh), New(CodeStray)}
