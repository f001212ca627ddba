// Package translated lists its codes once for each language, and marks where they end.
package translated

type Row struct {
	Code    int
	Message string
}

func (r Row) Error() string { return r.Message }

var (
	first  = []Row{{31001, "No such kiln"}, {31002, "Too cold"}, {499, "Cancelled"}}
	second = []Row{{31001, "Kein Ofen"}, {31002, "Zu kalt"}}
	third  = []Row{{499, "Gone away"}, {32001, "No such glaze"}, {32002, "Too runny"}, {31002, "Too dry"}} // want "code 31002 of this entry is already taken"
)

type Code int

const (
	NoClay Code = iota + 1001
	NoWheel
	NoTool
	codeCount
)

var texts = map[Code]string{NoClay: "No such clay", NoWheel: "No such wheel", NoTool: "No such tool"}

type Error struct {
	Code    Code
	Message string
}

func (e Error) Error() string { return texts[e.Code] + e.Message }

var ErrClosed = Error{Code: 1101, Message: "It has its own message"}

type SyntaxError struct {
	Offset int
	Msg    string
}

func (e SyntaxError) Error() string { return e.Msg }

var ErrLong, ErrWide = SyntaxError{4096, "Too long"}, SyntaxError{4096, "Too wide"}
