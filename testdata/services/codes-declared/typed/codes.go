// Package typed has constants of a type of codes.
package typed

type Code int

type Error struct {
	Code Code
	Text string
}

func (e Error) Error() string { return e.Text }

const (
	userBase  Code = 2100
	orderBase Code = 2200
	LastCode  Code = 9999
	CodeMax   Code = 9999
)

const (
	NoUser = userBase + iota
	Banned
	_
	Underage
)

const (
	Unverified Code = 2102
	TooYoung   Code = 2103 // want "already Underage"
	Minor           = Underage
	NoOrder         = orderBase
	Unpaid          = orderBase + 1
)

const (
	OK       Code = 0
	Fine     Code = 0 // want `code 0 of Fine is already OK .*give it a code of its own`
	NotFound Code = 404
	Missing  Code = 404
)
