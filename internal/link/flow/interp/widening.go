package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// Each round of a recursion can build new values, mostly by nesting the old ones deeper. On the way down that starts
// further contexts, and on the way up further runs:
//
//	func (l *layer) Open(a Args) error {
//		return wrap(Open(Args{Parent: &view{a.Parent}})) // and Open calls every kind of layer
//	}
//
// With k kinds of layer there are k times as many arguments and results at each level. This file widens both, so that
// the number of contexts grows with the number of functions, and not with the ways of nesting them.

const (
	// mostExact is how many of a function's contexts may be part of a recursion before the calls from within that
	// recursion get flat arguments. Callers from outside always give their own.
	mostExact = 8
	// mostWaiting is how many contexts of a function may wait for one recursion to settle before its further arguments
	// are unknown. Where they hold an error or a text, moreWithEvidence times as many may.
	mostWaiting, moreWithEvidence = 16, 4
	// mostInTangle takes the place of both bounds in a tangle, and counts the contexts that have settled too.
	mostInTangle = 2
	// depthInRecursion bounds the levels of fields in what a context returns to a recursion.
	depthInRecursion = 3
)

// widenArgs returns the arguments that fn is run with for a caller, which may be nil.
func (e *Interpreter) widenArgs(fn *program.Function, args []*value.Value, caller *Context, under setting) []*value.Value {
	r, known := e.recursionOf(fn), &e.runs[fn.ID]
	if r == nil {
		return args
	}
	exact, contexts, most := mostExact, int(known.unsettled), mostWaiting
	if r.isTangle {
		exact, contexts, most = mostInTangle, int(known.recursive), mostInTangle
	}
	isFromWithin := known.unsettled > 0 || caller != nil && e.recursionOf(caller.Func) == r
	if !isFromWithin || int(known.recursive) < exact || e.findContext(fn, args, under) != nil {
		return args
	}
	e.provisional++
	flat := make([]*value.Value, len(args))
	for i, arg := range args {
		flat[i] = e.dom.Shallow(e.dom.Simplify(arg, value.Followed), 1)
	}
	switch {
	case contexts < most || e.findContext(fn, flat, under) != nil:
		return flat
	case !slices.ContainsFunc(args, holdsEvidence):
		return e.unknownArgs(fn)
	case contexts < moreWithEvidence*most:
		return flat
	}
	e.limit(fn, "findings may be missing where recursion builds too many different values")
	return e.unknownArgs(fn)
}

// holdsEvidence reports whether a finding could be about a part of v. Functions are not, as each is also run on its own.
func holdsEvidence(v *value.Value) bool {
	return v.Contents()&(value.HasError|value.HasTaint|value.HasCode) != 0
}

// widenOutcome returns a result, or an argument that the function has changed, as its callers get it.
func (f *Frame) widenOutcome(v *value.Value) *value.Value {
	if v.Depth() <= depthInRecursion || f.settledNow() {
		return v
	}
	return f.dom.Shallow(v, depthInRecursion)
}
