// Package registry has a fallback for unknown codes, which is not the status of one that it lacks.
package registry

type Code int

type Error struct{ Code Code }

func (Error) Error() string { return "failed" }

const (
	NoTake Code = 40401001
	NoStem Code = 40401002
	Locked Code = 40901001
)

var statuses = map[Code]int{}

func register(code Code, status int) { statuses[code] = status }

func init() {
	register(NoTake, 404)
	register(Locked, 403) // want "httpmapping/prefix"
}

func Status(code Code) int {
	status, ok := statuses[code]
	if !ok {
		return 500
	}
	return status
}
