package profile

import "example.com/configured/errs"

var (
	ErrNoPhoto = errs.New(1101, 404, "No such photo")
	ErrShared  = errs.New(1050, 400, "A range with no owner is for all")
	ErrBeyond  = errs.New(1200, 400, "One too far") // want "this package has 1100-1199"
)
