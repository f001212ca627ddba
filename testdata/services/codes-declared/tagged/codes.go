// Package tagged makes plain errors, and keeps their codes in a map.
package tagged

import "errors"

var codes = map[error]int{}

func define(text string, code int) error {
	err := errors.New(text)
	codes[err] = code
	return err
}

var (
	ErrNoKiln  = define("No such kiln", 1001)
	ErrNoGlaze = define("No such glaze", 1001) // want "code 1001 of ErrNoGlaze is already ErrNoKiln"
)
