// Package spelled has string codes that only its importers use.
package spelled

type Error struct{ Code, Message string }

func (e Error) Error() string { return e.Message }

const (
	CodeNoKiln  = "NO_KILN"
	CodeNoGlaze = "NO_KILN" // want "of CodeNoGlaze is already CodeNoKiln"
)

const (
	HeaderTrace   = "X-Trace"
	HeaderRequest = "X-Trace"
)

type ErrCode string

func (c ErrCode) Error() string { return string(c) }

const (
	Cold ErrCode = "cold"
	Hot  ErrCode = "cold" // want "of Hot is already Cold"
)
