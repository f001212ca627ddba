package interp

import "github.com/errlint/errlint/internal/link/flow/value"

// styled is an error and the way in which it is printed.
type styled struct {
	err *value.Atom
	how Style
}

// TextOf returns the text of an error. That is the same in every frame, so it is remembered, unless a method that gives
// it is waiting for a recursion to settle.
func (f *Frame) TextOf(a *value.Atom, how Style) *value.Value {
	e, key := f.interp, styled{a, how}
	if text := e.texts[key]; text != nil {
		return text
	}
	before := e.provisional
	text := f.composeText(a, how)
	if e.provisional == before {
		e.texts[key] = text
	}
	return text
}
