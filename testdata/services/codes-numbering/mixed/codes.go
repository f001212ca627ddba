// Package mixed has no width that four in five share, and eight digits that are no status.
package mixed

type Error struct {
	Code    int
	Message string
}

func (e Error) Error() string { return e.Message }

var (
	ErrA = Error{10000001, "First"}
	ErrB = Error{20010001, "Second"}
	ErrC = Error{40010001, "Third"}
	ErrD = Error{7001, "Fourth"}
)
