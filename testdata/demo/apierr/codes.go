package apierr

// A code is an HTTP status, a component and a serial number.
var (
	BadRequest = New(40000001, 400, "Check the request")
	Internal   = New(50000001, 500, "Something went wrong")
	NoUser     = New(40401001, 404, "No such user")
	NoOrder    = New(40401001, 404, "No such order")
	Banned     = New(40301001, 500, "This user is banned")
)
