// Package house declares five failures with 200, which is one finding.
package house

type Error struct{ Code, Status int }

func (Error) Error() string { return "failed" }

var (
	OK   = Error{1000, 200}
	ErrA = Error{1001, 200} // want "with a 2xx status in 5 places"
	ErrB = Error{1002, 200}
	ErrC = Error{1003, 200}
	ErrD = Error{1004, 200}
	ErrE = Error{1005, 200}
)
