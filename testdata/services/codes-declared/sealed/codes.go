// Package sealed keeps its codes in a struct, so that no other package can make one.
package sealed

type Code struct{ n int }

var (
	Missing = Code{1}
	Busy    = Code{2}
	Full    = Code{2} // want "code 2 of Full is already Busy"
	Broken  = Code{3}
)

var statuses = map[Code]int{
	Missing: 404,
	Busy:    409,
	Broken:  5000, // want "httpmapping/status"
}

type Error struct{ Code Code }

func (e Error) Error() string   { return "it failed" }
func (e Error) HTTPStatus() int { return statuses[e.Code] }
