package basket

import "example.com/declared/errs"

var errWanted = errs.New(10101, 400, "A test makes a code again")
