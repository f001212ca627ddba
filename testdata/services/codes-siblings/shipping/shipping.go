package shipping

import "example.com/siblings/errs"

var ErrTooHeavy = errs.New(2001, "Split the order")
