// Package borrowed has codes of its own, and beside them statuses that several failures share.
package borrowed

type Code int

type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string { return e.Message }

const (
	OK           Code = 200
	Created      Code = 201
	TokenExpired Code = 401
	TokenForged  Code = 401

	NoStock  Code = 601
	NoPrice  Code = 602
	NoBasket Code = 701
	NoCoupon Code = 702
)
