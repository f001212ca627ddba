// Package flow follows errors and their text from where they arise to the response.
//
// It runs the summaries' functions on abstract values (value.go), once for each distinct set of arguments
// (context.go). Wrappers, responders and helpers need no list: what they do follows from running them. Every function
// is also run on its own, with stand-ins for its callers' errors, which shows how it looks errors up and what it
// would give away. What happens to the response is an event (event.go), which rises to the caller that is to blame.
package flow

import (
	"fmt"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// Input is a program to follow.
type Input struct {
	Packages []Package // imported packages before their importers
	Config   *config.Config
	Modules  map[string]bool // those under analysis
	// Unit is the one package to look at where only its imports are known. It is empty for a whole program.
	Unit       string
	Incomplete bool           // a package of the program is missing
	StatusOf   func(Code) int // the declared status of a code, or 0
}

// engine holds the state of following one program.
type engine struct {
	*domain
	*program
	input           Input
	followsUpstream bool
	anyCoded        *named // the type of an error that is only known to have a code

	contexts  map[*function]map[string]*context
	stack     []*context
	queue     []*context
	unsettled []*context

	globals     map[string]*value
	wraps       map[string]string // the sentinel that each sentinel wraps
	showsCoded  map[site]bool     // the places where a coded error becomes text
	wired       *wiring
	index       *implementers
	assertables map[*ir.Type]*assertable
	simplified  map[simplifyKey]*value
	nilSplits   map[*value]split
	parsers     map[parserKey]bool
	validators  map[*function]bool
	installed   map[*framework.Framework]bool

	limits   []limited
	failures map[string]string
}

// Follow returns where the errors of a program go.
func Follow(in Input) *Result {
	e := &engine{
		domain: newDomain(), program: newProgram(in), input: in, followsUpstream: in.Config.Enabled(check.LeakUpstream),
		contexts: map[*function]map[string]*context{}, globals: map[string]*value{}, assertables: map[*ir.Type]*assertable{},
		simplified: map[simplifyKey]*value{}, nilSplits: map[*value]split{}, parsers: map[parserKey]bool{},
		validators: map[*function]bool{}, installed: map[*framework.Framework]bool{}, failures: map[string]string{},
		wraps: map[string]string{}, showsCoded: map[site]bool{},
	}
	e.anyCoded = &named{name: "coded error", kind: ir.Interface, traits: ir.Error | ir.Coded, pkg: &pkg{}}
	e.findCommands()
	result := &Result{Handlers: map[string]int{}, Failures: e.failures}
	s := newSurvey(e, result)
	s.walkProgram()
	for _, step := range []func(){s.findResponders, s.findHandlers, s.findDepartures, s.findExposures, s.findReplies, s.findWrappers} {
		e.guarded(nil, step)
	}
	result.Limits = e.describeLimits()
	if in.Unit == "" {
		result.Unmatched = e.unmatched(in.Config)
	}
	return result
}

// inSight reports whether findings in k are wanted.
func (e *engine) inSight(k *pkg) bool { return k.Own && (e.input.Unit == "" || k.Path == e.input.Unit) }

// guarded runs work, and lays a panic in it at the door of one package: that of root, if there is one.
func (e *engine) guarded(root *function, work func()) {
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		where := root
		if len(e.stack) > 0 {
			where = e.stack[len(e.stack)-1].fn
		}
		for _, c := range e.stack {
			c.running = false
			c.out = outcome{returns: true}
		}
		e.stack = e.stack[:0]
		for _, k := range e.packages {
			if _, failed := e.failures[k.Path]; !failed && e.inSight(k) && (root == nil || root.pkg == k) {
				e.failures[k.Path] = fmt.Sprintf("errlint panicked while following %s: %v", nameOr(where, "the program's errors"), cause)
			}
		}
	}()
	work()
}

func nameOr(fn *function, otherwise string) string {
	if fn == nil {
		return otherwise
	}
	return fn.Name
}
