// Package basket sorts before errs but imports it, so its declarations are the later ones.
package basket

import (
	"errors"
	"net/http"

	"example.com/declared/errs"
)

const base = 10100

var coupons = errs.Module(2)

var (
	ErrCrashed = errs.New(10001, 500, "The basket is lost") // want `already Internal \(errs/errs.go:\d+\); the next free code is 10002`
	ErrEmpty   = errs.New(base+1, 400, "The basket is empty")
	ErrFull    = errs.Make(10_101, 400, "The basket is full")              // want "already ErrEmpty"
	ErrStale   = errs.Newf(errs.Number(1, 1), "Older than %d days", 3)     // want "already ErrEmpty"
	ErrBuilt   = errs.Blank().WithCode(10101).WithMessage("Built in step") // want "already ErrEmpty"
	ErrGeneric = errs.Generic(10101, "Made by a generic function")         // want "already ErrEmpty"
)

var (
	ErrNoCoupon = coupons(1, "No such coupon")
	ErrUsed     = errs.New(
		10201, // want "already ErrNoCoupon"
		400,
		"This coupon was used",
	)
	ErrLate = &errs.Error{
		Message: "This coupon has expired",
		Code:    10201, // want "already ErrNoCoupon"
	}
)

// An alias, a copy and a use declare nothing.
var (
	ErrNothing  = ErrEmpty
	ErrVacant   = ErrEmpty.WithMessage("Nothing here")
	ErrSameCode = errs.New(ErrEmpty.Code, 400, "Still nothing")
	ErrRecoded  = ErrEmpty.WithMessage("A new code").WithCode(10102)
)

var ErrAssigned, ErrAssignedToo *errs.Error

func init() {
	ErrAssigned = errs.New(10301, 400, "Assigned in init")
	ErrAssignedToo = errs.New(10301, 400, "Assigned as well") // want "of ErrAssignedToo is already ErrAssigned"
}

func TooHeavy() error { return errs.New(10401, 400, "Too heavy") }

func TooLarge(cause error) error {
	if cause == nil {
		return nil
	}
	e := errs.New(10401, 400, "Too large") // want "of TooLarge is already TooHeavy"
	return e.Because(cause)
}

var ErrHeavy = TooHeavy()

// A number in a handler or in a function that does more is a use.
func Checkout(w http.ResponseWriter, r *http.Request) error { return errs.New(10401, 400, "Too heavy") }

func Add(grams int) error {
	if grams > 5000 {
		return errs.New(10401, 400, "Too heavy")
	}
	return errors.ErrUnsupported
}
