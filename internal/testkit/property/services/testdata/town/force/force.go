// Package force lets the probe decide what goes wrong in a request, in ways that errlint cannot foresee.
package force

import (
	"os"
	"sync/atomic"
)

// Varies is in every text that is not constant.
const Varies = "varies"

var (
	// Script holds a string, with a '1' for each call of Fails that is to say yes.
	Script atomic.Value
	// Asked counts the calls of Fails.
	Asked atomic.Int64
	// Overrun is an index, which makes Work panic unless it is 0.
	Overrun atomic.Int64
)

// Fails reports whether the request is to fail at this point.
func Fails() bool {
	script, _ := Script.Load().(string)
	n := int(Asked.Add(1))
	return n <= len(script) && script[n-1] == '1'
}

// Input returns a text that is not constant.
func Input() string { return os.Getenv("TOWN_INPUT") }

// Read may give the error of a library.
func Read() error {
	name := "."
	if Fails() {
		name = Input()
	}
	_, err := os.Stat(name)
	return err
}

// Work may panic, though it does not say so.
func Work() int { return []int{0}[Overrun.Load()] }
