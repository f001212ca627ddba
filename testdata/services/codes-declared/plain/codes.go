// Package plain has untyped constants, of which only some are used.
package plain

const (
	CodeNoSeat    = 3001
	CodeSoldOut   = 3002
	CodeRateLimit = 3002 // want "already CodeSoldOut"
	CodeLength    = 6
	maxSeats      = 3001
	listenPort    = 3002
)

const (
	CodeStorage = 4001
	CodeCache   = 4001 // want "already CodeStorage"
)

type failure struct {
	id   int
	http int
	text string
}

func (f failure) Error() string { return f.text }

func fail(text string, id int) error { return failure{id, 400, text} }

func Book(seats int) error {
	if seats > maxSeats {
		return fail("No such seat", CodeNoSeat)
	}
	return nil
}
