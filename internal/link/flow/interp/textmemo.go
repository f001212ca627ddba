package interp

import (
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// styled is an error and the way in which it is printed.
type styled struct {
	err *value.Atom
	how Style
}

// textOf returns the text of an error.
func (f *Frame) textOf(a *value.Atom, how Style) *value.Value {
	return f.ask(&question{kind: askText, atom: a, number: int32(how)}).value
}

// textOf works out the text of an error for the function fn and its context, which may be nil. The text is the same for
// all, so it is remembered and final, unless a method that gives it is waiting for a recursion to settle.
func (e *Interpreter) textOf(a *value.Atom, how Style, fn *program.Function, asker *Context) (text *value.Value, final bool) {
	key := styled{a, how}
	if text := e.texts[key]; text != nil {
		return text, true
	}
	before, mark := e.provisional, e.dom.Mark()
	f := &Frame{interp: e, dom: e.dom, prog: e.prog, fn: fn, ctx: asker}
	_, finished := e.dom.Metered(mostStepsInRun, func() { text = f.composeText(a, how) })
	final = e.provisional == before
	if !finished {
		text = e.dom.TaintOf(a).Value()
		e.giveUp(fn)
	}
	if final {
		e.texts[key] = text
	}
	if e.dom.DroppedSince(mark) {
		e.limit(fn, tooManyErrors)
	}
	e.dom.Rewind(mark)
	return text, final
}
