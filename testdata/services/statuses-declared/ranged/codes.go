// Package ranged picks statuses by range, so no code gets the default.
package ranged

type Code int

type Error struct{ Code Code }

func (Error) Error() string { return "failed" }

const (
	BadID Code = iota + 1001
	BadName
	BadDate
	BadSize
	NoUser
	Busy
	Internal Code = 2001
)

func (c Code) HTTPStatus() int {
	switch {
	case c == NoUser:
		return 404
	case c == Busy:
		return 503 // want "httpmapping/class"
	case c >= 1000 && c < 2000:
		return 400
	}
	return 500
}
