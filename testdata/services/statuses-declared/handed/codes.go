// Package handed gives a status with each failure, in a type that is no error.
package handed

const NoBerth = 30101

type Denial struct{ status, code int }

func (d Denial) HTTPStatus() int { return d.status }
func (d Denial) Code() int       { return d.code }

func Deny(status, code int) Denial { return Denial{status, code} }

func Book(stop func(Denial))   { stop(Deny(404, NoBerth)) }
func Extend(stop func(Denial)) { stop(Deny(404, NoBerth)) }
func Cancel(stop func(Denial)) { stop(Deny(400, NoBerth)) } // want `code 30101 of NoBerth is sent with status 400 here but with 404`
