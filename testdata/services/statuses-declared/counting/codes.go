// Package counting numbers by module, so its leading digits are no status and its thousands no class.
package counting

type Error struct{ Code, Status int }

func (Error) Error() string { return "failed" }

var (
	ErrA = Error{40001, 400}
	ErrB = Error{40002, 404}
	ErrC = Error{40003, 500}
	ErrD = Error{50001, 404}
	ErrE = Error{50002, 502}
)
