// Package rows keeps its registry as a slice.
package rows

const (
	CodeNoFilm  = 3101
	CodeTooLate = 3102
	CodeNoSeat  = 3103 // want "missing from the registry catalogue"
)

var catalogue = []struct {
	code, status int
	message      string
}{
	{CodeNoFilm, 404, "No such film"},
	{CodeTooLate, 409, "The film has begun"},
}
