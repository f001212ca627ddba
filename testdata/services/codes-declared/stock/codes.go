// Package stock takes its codes from a Protobuf enum.
package stock

import "example.com/declared/pb"

type ErrNo struct {
	ErrCode int64
	ErrMsg  string
}

func (e ErrNo) Error() string { return e.ErrMsg }

func NewErrNo(code int64, message string) ErrNo { return ErrNo{code, message} }

var (
	NoStock = NewErrNo(int64(pb.ErrCode_NO_STOCK), "Out of stock")
	NoneYet = NewErrNo(int64(pb.ErrCode_NO_STOCK), "Not delivered yet")
	NoBin   = NewErrNo(5002, "No such bin") // want "already ErrCode_NO_SHELF"
)
