// Package makers has a function for each code, and functions that only use one.
package makers

import "context"

type Fault struct {
	Code    int
	Message string
}

func (f *Fault) Error() string { return f.Message }

func (f *Fault) setCode(code int) { f.Code = code }

func fault(code int, message string) *Fault {
	f := &Fault{Message: message}
	f.setCode(code)
	return f
}

func NoKiln() *Fault { return fault(31001, "No such kiln") }

func Cold(context.Context) *Fault { return fault(31001, "Too cold") } // want "of Cold is already NoKiln"

func Wet(message string) error {
	if message == "" {
		message = "Too wet"
	}
	return fault(31001, message) // want "of Wet is already NoKiln"
}

var Late = func() error { return fault(31001, "Too late") } // want "of Late is already NoKiln"

func Wrap(err error) error {
	if err == nil {
		return nil
	}
	return fault(31001, "It broke") // want "of Wrap is already NoKiln"
}

func Check(kilns int) error {
	if kilns > 0 {
		return nil
	}
	return fault(31001, "No kiln is free")
}

func Ping(context.Context) error { return fault(31001, "No kiln answers") }
