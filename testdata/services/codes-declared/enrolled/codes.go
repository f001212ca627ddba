// Package enrolled numbers its codes at run time. Clients see the label of each.
package enrolled

type Code int

type Entry struct {
	Code           Code
	Group, Label   string
	Message        string
	HTTPStatusCode int
}

var (
	entries  = map[Code]Entry{}
	nextCode = 1000
)

func enrol(e Entry) Code {
	e.Code = Code(nextCode)
	nextCode++
	entries[e.Code] = e
	return e.Code
}

func (c Code) entry() Entry                 { return entries[c] }
func (c Code) Error() string                { return c.entry().Message }
func (c Code) String() string               { return c.entry().Label }
func (c Code) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

var (
	NoShelf = enrol(Entry{Group: "stock", Label: "SHELF_UNKNOWN", Message: "No such shelf", HTTPStatusCode: 404})
	Sealed  = enrol(Entry{Group: "stock", Label: "SEALED", Message: "The crate is sealed", HTTPStatusCode: 409})
	NoCrate = enrol(Entry{
		Group:          "depot",
		Label:          "SHELF_UNKNOWN", // want `code "SHELF_UNKNOWN" of NoCrate is already NoShelf`
		Message:        "No such crate",
		HTTPStatusCode: 404,
	})
)
