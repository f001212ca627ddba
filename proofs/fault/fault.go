// Package fault gives the handlers in package programs something to fail with, and marks it so that a test can find
// it in a response.
package fault

import (
	"os"
	"sync/atomic"
)

// The markers. They are letters only, so that no escaping changes them.
const (
	InError    = "markederror"
	InPanic    = "markedpanic"
	InUpstream = "markedupstream"
)

// Read fails with an error of the standard library that holds InError.
func Read() error {
	_, err := os.ReadFile(InError)
	return err
}

// Order is what handlers bind. The requests of the tests give a word for its number, wherever it is looked for.
type Order struct {
	Count int `json:"count" form:"count" query:"count" header:"count" reqHeader:"count" cookie:"count" uri:"count" param:"count" params:"count" path:"count"`
}

// Body is a response that every encoder can write.
type Body struct{ Text string }

var lastInput atomic.Pointer[error]

// Input returns err, and keeps it for TakeInput. The text of a parser's error is its own marker.
func Input(err error) error {
	lastInput.Store(new(err))
	return err
}

// TakeInput returns the error that Input was last given, if any, and forgets it.
func TakeInput() error {
	if err := lastInput.Swap(nil); err != nil {
		return *err
	}
	return nil
}
