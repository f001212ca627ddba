// Package looped registers its errors in a loop, after declaring them.
package looped

type Error struct {
	Code    int
	Message string
}

func (e *Error) Error() string { return e.Message }

var known = map[int]*Error{}

func Register(errs ...*Error) {
	for _, e := range errs {
		known[e.Code] = e
	}
}

var (
	ErrNoShop = &Error{2101, "No such shop"}
	ErrClosed = &Error{2102, "This shop is closed"}
	ErrNoTill = &Error{2103, "No such till"} // want "missing from the registry known"

	retryable = []*Error{ErrClosed, ErrNoTill}
)

func init() {
	Register(ErrNoShop)
	for _, e := range []*Error{ErrClosed} {
		Register(e)
	}
}
