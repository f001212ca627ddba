// Package api is the first to import both billing and shipping.
package api

import (
	"example.com/siblings/billing"
	"example.com/siblings/shipping" // want `in shipping/shipping.go:5, code 2001 of ErrTooHeavy is already ErrUnpaid \(billing/billing.go:5\)`
)

var Errors = []error{billing.ErrUnpaid, shipping.ErrTooHeavy}
