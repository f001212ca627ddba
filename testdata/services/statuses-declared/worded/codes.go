// Package worded has string codes that begin with their status.
package worded

type Error struct {
	Code    string
	Status  int
	Message string
}

func (e *Error) Error() string { return e.Message }

var (
	NoUser  = &Error{"404_NO_USER", 404, "No such user"}
	Taken   = &Error{"409_TAKEN", 409, "Choose another name"}
	Expired = &Error{"410_EXPIRED", 400, "The link has expired"} // want `code "410_EXPIRED" begins with status 410 but Expired is declared with status 400`
	Other   = &Error{"OTHER", 500, "Something went wrong"}
)
