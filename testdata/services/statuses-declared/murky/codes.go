// Package murky has a test that cannot be worked out, so nobody knows which codes get the default.
package murky

type Error struct{ Code int }

func (Error) Error() string { return "failed" }

var (
	ErrNoUser = Error{40401001}
	ErrBadID  = Error{40001001}
)

var isClient func(int) bool

func (e Error) HTTPStatus() int {
	if e.Code == ErrNoUser.Code {
		return 404
	}
	if isClient(e.Code) {
		return 400
	}
	return 500
}
