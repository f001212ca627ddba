package interp

import (
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
)

// Code often tells an error by its text:
//
//	if strings.Contains(err.Error(), "not tracked") {
//		http.Error(w, err.Error(), http.StatusNotFound)
//
// Where the project itself words an error or a panic so, that is the one which passes the test, and no library's.

// testWording adds such a test to a call that has given its result, if it is one.
func (f *Frame) testWording(c *call, callee *program.Callee) {
	if framework.TextSearches[callee.Name] == nil || len(c.args) != 2 || c.args[0].Contents()&value.HasTaint == 0 {
		return
	}
	sought := c.args[1].Single()
	if sought == nil || !sought.IsSpelt() {
		return
	}
	phrasing := program.Phrasing(f.ask(&question{kind: askWorded, name: sought.Text()}).count)
	if phrasing == program.NotItsOwn {
		return
	}
	mayHavePhrase := func(x *value.Atom) bool {
		mayBePanic := x.IsFrom(value.FromPanic, value.FromUnknown) || x.Source().IsSymbolic()
		return x.Source() == value.FromConstructor || x.IsCodeTaint() || phrasing == program.ErrorsOrPanics && mayBePanic
	}
	text := c.ops[0].Reg
	worded := f.dom.EachTaint(c.args[0], false, func(t *value.Atom) *value.Value {
		if mayHavePhrase(t) {
			return t.Value()
		}
		return f.dom.Top
	})
	c.test = &test{yes: side{narrows: []binding{{text, worded}}}}
	if err := f.prog.ErrorBehind(f.fn, text); err >= 0 {
		narrowed := f.dom.Map(f.read(err), func(a *value.Atom) *value.Value {
			isOther := func(x *value.Atom) bool { return (x.IsError() || x.Kind() == value.Taint) && !mayHavePhrase(x) }
			if a.Value().Holds(value.HasError|value.HasTaint, isOther) {
				return f.dom.Sanitize(a.Value())
			}
			return a.Value()
		})
		c.test.yes.narrows = append(c.test.yes.narrows, binding{err, narrowed})
	}
}
