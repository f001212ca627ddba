// Package twice declares statuses twice.
package twice

const (
	// ErrNoLease - 404: No such lease.
	ErrNoLease int = iota + 160001

	// want +2 `ErrEdited is declared with status 403 but has 401 at twice/generated.go:\d+; run the generator again`

	// ErrEdited - 403: Only the tenant may do this.
	ErrEdited

	// want +2 "httpmapping/status"

	// ErrOdd - 640: The lease is on hold.
	ErrOdd

	// ErrEnded - 400: This lease has ended.
	ErrEnded
)

type Error struct{ Code, Status int }

func (Error) Error() string { return "failed" }

var registry = map[int]Error{}

func register(code, status int) { registry[code] = Error{code, status} }

func Ended() error   { return Error{ErrEnded, 400} }
func Expired() error { return Error{ErrEnded, 410} } // want "is declared with status 410 but has 400 at twice/codes.go"

// Duplicates are no conflict.
var (
	ErrNoFlat   = Error{160101, 404}
	ErrFlatFull = Error{160101, 409}
)
