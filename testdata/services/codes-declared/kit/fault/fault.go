// Package fault is a dependency with codes of its own.
package fault

type Fault struct {
	text   string
	number int
}

func Make(text string, number int) *Fault { return &Fault{text, number} }

func (f *Fault) Error() string { return f.text }
func (f *Fault) Code() int     { return f.number }

var (
	NoToken = Make("Sign in first", 7001)
	Expired = Make("Sign in again", 7002)
	Forged  = Make("The token is not ours", 7002)
)
