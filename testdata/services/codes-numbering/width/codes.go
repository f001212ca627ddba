// Package width has no scheme, and four in five of its codes above 999 have five digits.
package width

type Error struct {
	Code    int
	Message string
}

func (e *Error) Error() string { return e.Message }

func New(code int, message string) *Error { return &Error{code, message} }

const late = "you are late" // want `message "you are late" starts in lower case`

var (
	ErrAny     = New(1, "Something went wrong")
	ErrNoPage  = New(404, "No such page")
	ErrNoBike  = New(61001, "No such bike.") // want "ends in a full stop"
	ErrNoRack  = New(61002, "iPhones cannot lock racks")
	ErrLate    = New(61003, late)
	ErrNoLight = New(61004, "没有车灯。")
	ErrNoBell  = New(6105, "Wait for the bell...") // want "has 4 digits where the other codes of width.Error have 5"
	ErrPadded  = New(0105, "Padded with a zero")   // want "code 69 of ErrPadded is written with 0105"
	ErrSeven   = New(007, "The same in octal")
)

func Ride(lit bool) error {
	if !lit {
		return New(61004, "switch on the light") // want "starts in lower case"
	}
	return nil
}
