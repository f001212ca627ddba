// Package words has string codes.
package words

type Error struct {
	Reason string
	Status int
	Detail string
}

func (e *Error) Error() string { return e.Detail }

func define(family, name string, status int) *Error {
	return &Error{Reason: family + "." + name, Status: status}
}

var (
	ErrNoPage = define("page", "missing", 404)
	ErrNoBook = define("book", "missing", 404)
	ErrNoLeaf = &Error{Reason: "page.missing", Status: 404} // want `code "page.missing" of ErrNoLeaf is already ErrNoPage`
)
