package errs

type Error struct {
	Code, Status int
	Message      string
}

func (e Error) Error() string { return e.Message }

func New(code, status int, message string) error { return Error{code, status, message} }

var (
	Done       = New(0, 200, "Done")
	ErrBad     = New(1001, 400, "Check the request")
	ErrTaken   = New(1002, 409, "Choose another") // want "status 409, which the configuration does not allow; use one of 400, 404, 500"
	ErrSlow    = New(1003, 504, "Both faults")    // want "httpmapping/status"
	ErrOurs    = New(1004, 500, "Not your fault") // want "client range 1000-1099 but ErrOurs is declared with status 500"
	ErrYours   = New(2001, 400, "Not our fault")  // want "server range 2000-2099"
	ErrNoUser  = New(1150, 404, "No such user")   // want `range 1100-1199, which belongs to ./user/...`
	ErrStrange = New(3001, 400, "Out of range")   // want "is in none of the configured ranges"
)
