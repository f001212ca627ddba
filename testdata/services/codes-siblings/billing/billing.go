package billing

import "example.com/siblings/errs"

var ErrUnpaid = errs.New(2001, "Pay first")
