package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds what is special about calls between the project and its dependencies or generated code.

// isCalledToServe reports whether a call runs a handler or an interceptor on behalf of a framework: a dependency calls
// an operation of the project's and is left with its error, or a chain calls one of its interceptors.
func (f *Frame) isCalledToServe(c *call, fn *program.Function) bool {
	if c.in.Op == ir.CallFunc && f.prog.NextOf(fn) != nil && f.prog.NextOf(f.fn) != nil {
		return !fn.IsSiblingOf(f.fn)
	}
	if f.fn.Pkg.Own || !f.fn.Serves || f.fn.ReturnsError() || fn.TakesError || fn.Params == fn.FirstParam() {
		return false
	}
	return fn.TakesRequest() || fn.TypeOf(fn.FirstParam()).Name == "context.Context"
}

// inheritHandlers makes this frame the caller of the handlers whose errors a call gives it. Generated code and
// frameworks often call a handler in one function, and answer in another.
func (f *Frame) inheritHandlers(c *call) {
	if !f.fn.Serves || !f.returnsError(c) {
		return
	}
	last := len(c.results) - 1
	if sig, ok := f.handlerAmong(c); ok && !f.fn.ReturnsError() {
		// What runs a handler that it is given, in a way that was not followed, most likely returns that one's error.
		c.results[last] = f.dom.Map(c.results[last], func(a *value.Atom) *value.Value {
			if a.Kind() != value.Opaque || a.Source() != value.FromUnknown {
				return a.Value()
			}
			next := f.dom.NewNextError(value.NextHandler{Sig: sig}, f.site(c.in.At))
			f.noteHanded(next)
			return next.Value()
		})
	}
	if f.fn.IsHandWritten() {
		return
	}
	for _, a := range c.results[last].Atoms() {
		if a.Kind() == value.Opaque && a.Source() == value.FromNext {
			f.noteHanded(f.dom.Unchanged(a))
		}
	}
}

func (f *Frame) noteHanded(next *value.Atom) {
	if !slices.Contains(f.Handed, next) {
		f.Handed = append(f.Handed, next)
	}
}

// handlerAmong returns the signature of an argument that is some handler, of which it is not known which.
func (f *Frame) handlerAmong(c *call) (sig uint64, ok bool) {
	for i, op := range c.ops {
		if op.Reg >= 0 && c.args[i].Is(value.Unknown) {
			if sig, ok := f.prog.HandlerSignature(f.fn.Pkg, f.fn.TypeOf(op.Reg)); ok && sig != 0 {
				return sig, true
			}
		}
	}
	return 0, false
}

// asSeenByCaller returns a result of a function with its errors put down to their cause. That of a framework's
// function which writes a body is the write's, and one that a dependency does not show the source of is the library's.
func (f *Frame) asSeenByCaller(v *value.Value, c *call, ctx *Context) *value.Value {
	fn := ctx.Func
	leavesDependency := !fn.Pkg.Own && f.fn.Pkg.Own
	if leavesDependency && fn.Method && framework.GivesStack(fn.ShortName()) && fn.ResultType(0).Kind != ir.Bool {
		// The frames often go through a cache or the runtime, where they are not followed.
		for _, a := range f.dom.Filter(c.args[0], (*value.Atom).IsError).Atoms() {
			v = f.dom.Join(v, f.dom.StacksIn(a))
		}
	}
	writes := ctx.Out().Reply.Sent&SentBody != 0 && len(fn.Results) == 1 && v.Is(value.Zero) && (leavesDependency || fn.Pkg.Own && fn.TakesBody())
	if !leavesDependency && !writes || v.Contents()&value.HasError == 0 {
		return v
	}
	isGiven := func(m value.Contents) bool {
		return slices.ContainsFunc(c.args, func(arg *value.Value) bool { return arg.Contents()&m != 0 })
	}
	return f.dom.Map(v, func(a *value.Atom) *value.Value {
		switch {
		case !a.IsError() || a.Source().IsSymbolic() || slices.ContainsFunc(c.args, func(arg *value.Value) bool { return arg.HoldsError(a) }):
		case writes && !a.IsCoded() && a.Source() != value.FromInput:
			return f.arising(c, value.FromWrite, f.calleeOf(c))
		case a.Kind() == value.Opaque && a.Source() == value.FromUnknown && !fn.Serves && !fn.TakesError && !isGiven(value.HasFunc|value.HasError):
			return f.dom.WithSource(a, value.FromLibrary).Value()
		}
		return a.Value()
	})
}

// isOptIn reports whether a condition is a setting of a dependency's error handler, of which it is not known that the
// project turns it on. A flag is off until it is set, so what the handler sends under it counts as for debugging.
func (f *Frame) isOptIn(cond int32) bool {
	if f.fn.Pkg.Own || !f.fn.TakesError || !f.fn.Serves || cond < 0 || f.read(cond) == f.dom.True {
		return false
	}
	load := f.definition(cond)
	if load == nil || load.Op != ir.Load || load.Dst != cond {
		return false
	}
	place := f.definition(load.Args[0].Reg)
	if place != nil && place.Op == ir.FieldRef {
		owner := f.prog.Field(f.fn.Pkg, place.Index).Owner
		return owner == nil || owner.Traits&ir.Error == 0
	}
	return place == nil || place.Op == ir.GlobalRef
}

// hasSucceeded reports whether a status below 400 has been sent on every path to here.
func (f *Frame) hasSucceeded() bool {
	status := f.st.reply.status
	return status != nil && status != f.dom.Bottom && !slices.ContainsFunc(status.Atoms(), func(a *value.Atom) bool { return !a.IsExact() || a.Lo() >= 400 })
}

// keptStatus returns the status that the project gives to a dependency which has the response and sets none. Many a
// framework keeps the status in a field until the first byte is written.
func (f *Frame) keptStatus(c *call, ctx *Context) *value.Value {
	fn := ctx.Func
	if fn.Pkg.Own || !f.fn.Pkg.Own || !fn.Serves || ctx.Out().Reply.status != nil && !ctx.Out().Reply.status.Is(value.Unset) {
		return nil
	}
	for i := fn.FirstParam(); i < fn.Params && int(i) < len(c.args); i++ {
		if t := fn.TypeOf(i); t.Kind != ir.Int || t.Name != "" && t.Name != "int" {
			continue
		}
		isOther := func(a *value.Atom) bool { return !a.IsExact() || !value.IsStatus(a.Lo()) }
		switch {
		case !f.ask(&question{kind: askKeeps, fn: fn, number: i}).holds:
		case slices.ContainsFunc(c.args[i].Atoms(), isOther):
			return f.dom.Top
		default:
			return c.args[i]
		}
	}
	return nil
}
