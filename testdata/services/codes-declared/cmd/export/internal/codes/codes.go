package codes

import "example.com/declared/errs"

var ErrNoExport = errs.New(19001, 404, "No such export")
