package user

import "example.com/shop/errs"

// Neither this package nor order imports the other, and api imports both only indirectly.
var CodeNoUser = errs.NewCode(40401001, 404, "No such user") // want "codeuniq/duplicate"
