// Package agreeing has five digits, most of which begin with their status.
package agreeing

type Problem struct {
	Number, HTTP int
	Text         string
}

var (
	BadID  = Problem{40001, 400, "Check the id"}
	NoUser = Problem{40401, 404, "No such user"}
	Banned = Problem{40301, 401, "You are banned"} // want "httpmapping/prefix"
)
