package flow

import (
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// wiring gathers what the summaries say about how the program is put together.
type wiring struct {
	changed map[string]bool                 // the package variables that do not keep their first value
	stored  map[string][]storedFunc         // by field or variable
	served  map[string]*framework.Framework // the methods that are RPCs
	calls   map[string]int                  // how often each function is called by name
	uses    map[string]int                  // how many packages use each package variable
	taken   map[string]bool                 // the functions that are used as values
	debugs  map[string]bool                 // the functions that are used on the debug side of a test
}

type storedFunc struct {
	callee *callee // nil if it is not known which
	made   bool
}

func (e *engine) wiring() *wiring {
	if e.wired != nil {
		return e.wired
	}
	w := &wiring{
		changed: map[string]bool{}, stored: map[string][]storedFunc{}, served: map[string]*framework.Framework{},
		calls: map[string]int{}, uses: map[string]int{}, taken: map[string]bool{}, debugs: map[string]bool{},
	}
	e.wired = w
	for _, k := range e.packages {
		for _, g := range k.Flow.Globals {
			if k.Flow.Types[g.Type].Kind == ir.Function {
				w.uses[g.Name]++
			}
			if g.Changed {
				w.changed[g.Name] = true
			}
		}
		for _, s := range k.Flow.Stored {
			stored := storedFunc{made: s.Made}
			if s.Callee != 0 {
				stored.callee = e.callee(k, s.Callee)
			}
			w.stored[s.Slot] = append(w.stored[s.Slot], stored)
		}
		for _, s := range k.Flow.Served {
			w.served[s.Func] = framework.Named(s.Framework)
		}
		for i := range k.Flow.Callees {
			c := &k.Flow.Callees[i]
			if c.Calls > 0 {
				w.calls[c.Name] += int(c.Calls)
			}
			if c.Taken {
				w.taken[c.Name] = true
			}
			if c.Debugs {
				w.debugs[c.Name] = true
			}
		}
	}
	return w
}

// onlyDebugs reports whether a function, or one around it, is used on the debug side of tests and nowhere else.
func (w *wiring) onlyDebugs(name string) bool {
	if w.debugs[name] && w.calls[name] == 0 && !w.taken[name] {
		return true
	}
	i := strings.LastIndexByte(name, '$')
	return i >= 0 && w.onlyDebugs(name[:i])
}

// storedIn returns the functions that the program puts in a field or a variable.
func (e *engine) storedIn(slot string) *value {
	stored := e.wiring().stored[slot]
	if len(stored) == 0 {
		return e.top
	}
	v := e.none
	for _, s := range stored {
		switch {
		case s.callee == nil:
			v = e.join(v, e.top)
		case !s.made:
			t := traits{kind: closure, callee: s.callee, flags: open}
			if s.callee.Method != "" {
				t.flags |= bound
			}
			v = e.join(v, e.of(t))
		default:
			v = e.join(v, e.madeBy(s.callee.fn))
		}
	}
	return v
}

// madeBy returns the functions that fn returns.
func (e *engine) madeBy(fn *function) *value {
	if fn == nil {
		return e.top
	}
	if out := e.rootOf(fn).out; len(out.results) > 0 {
		return out.results[0]
	}
	return e.top
}
