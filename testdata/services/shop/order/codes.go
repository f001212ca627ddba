package order

import "example.com/shop/errs"

var (
	CodeNoOrder = errs.NewCode(40401001, 404, "No such order")
	CodeClosed  = errs.NewCode(40901002, 500, "The order is closed") // want "httpmapping/prefix"
)
