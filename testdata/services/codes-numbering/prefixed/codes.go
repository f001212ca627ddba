// Package prefixed derives each status from eight digits.
package prefixed

type Coder interface{ HTTPStatus() int }

type code struct {
	n   int
	msg string
}

func New(n int, msg string) Coder { return code{n, msg} }

func (c code) Code() int { return c.n }

func (c code) HTTPStatus() int {
	n := c.n
	for n >= 1000 {
		n /= 10
	}
	return n
}

var (
	Success  = New(20000000, "Done")
	BadID    = New(40001001, "Check the id")
	NoUser   = New(40401001, "No such user")
	Internal = New(50000001, "Something went wrong")
	Teapot   = New(41800001, "I am a teapot")
	Moved    = New(30101001, "Look elsewhere")  // want "begins with 301, which is no 4xx or 5xx status"
	Short    = New(4040102, "No such order")    // want "has 7 digits where a status-prefixed code has 8"
	Tiny     = New(7, "Nobody knows what this") // want "has 1 digit where"
)
