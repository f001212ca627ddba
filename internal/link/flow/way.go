package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
)

// This file holds the way from an exit to the wire, and runs errors along it.

// A step is code that gets errors on their way out: a responder, an error handler, an adapter, a middleware, an
// interceptor, or the reader of a slot.
type step struct {
	lookups *lookups
	// It gets the error as a parameter, from a slot, or else as the symbolic error of a context.
	reader   *interp.Reader
	param    paramKey
	context  *interp.Context
	symbolic *value.Atom

	runs map[*value.Value]*interp.Context
}

// A way is all that stands between some exits and the client.
type way struct {
	// interceptors get the error that a handler returns, and return one in turn. Their order is not known.
	interceptors []*step
	// writers may write the response for what is left.
	writers []*step
	// framework gets it in the end, unless the project's own error handler takes its place.
	framework *framework.Framework
}

func (st *step) function() *program.Function {
	if st.reader != nil {
		return st.reader.Func
	}
	if st.context != nil {
		return st.context.Func
	}
	return st.param.fn
}

// run returns the context in which a step gets err.
func (s *survey) run(st *step, err *value.Value) *interp.Context {
	if c := st.runs[err]; c != nil {
		return c
	}
	if st.runs == nil {
		st.runs = map[*value.Value]*interp.Context{}
	}
	if st.reader != nil {
		st.runs[err] = s.interp.Replay(st.reader, s.interp.Holding(st.reader, err))
		return st.runs[err]
	}
	if st.context != nil {
		st.runs[err] = s.interp.RunWith(st.context, st.symbolic, err)
		return st.runs[err]
	}
	fn := st.param.fn
	args := s.interp.SymbolicArgs(fn)
	for _, p := range fn.ErrorParams() {
		args[p] = s.dom.Zero
	}
	if fn.Variadic {
		args[fn.Params-1] = s.dom.NewObject(nil, 0).Value()
	}
	args[st.param.param] = err
	st.runs[err] = s.interp.Enter(fn, args, nil)
	return st.runs[err]
}

// intercept returns what is left of the error a, which arose in the function from, once the interceptors of a way have
// had it, and their contexts. Errors that they make in its place are theirs to answer for.
func (s *survey) intercept(w *way, a *value.Atom, from *program.Function, isLeft func(*value.Atom) bool) (left *value.Value, runs []*interp.Context) {
	left = a.Value()
	for _, st := range w.interceptors {
		if st.function() == from || left == s.dom.Bottom {
			continue
		}
		c := s.run(st, left)
		if runs = append(runs, c); c.Out().Returns {
			left = s.dom.Filter(c.Out().Results[len(c.Out().Results)-1], func(x *value.Atom) bool { return x.IsError() && isLeft(x) })
		}
	}
	return left, runs
}

// rawProbe returns a raw error that no code of the program makes.
func (s *survey) rawProbe(st *step) *value.Atom {
	return s.dom.NewOpaqueError(value.FromLibrary, value.Provenance{At: st.function().ParamSite(noParameter)}, 0)
}

// sendsRawText reports whether a step gives the client the text of an error that it does not know.
func (s *survey) sendsRawText(st *step) bool {
	probe := s.rawProbe(st)
	return slices.ContainsFunc(eventsOf(s.run(st, probe.Value())), func(ev interp.Event) bool {
		return ev.Kind == interp.LeakEvent && ev.Subject.Origin() == probe.Origin()
	})
}

// hasOwnStatus reports whether a step answers the error a with a status that a raw error does not get.
func (s *survey) hasOwnStatus(st *step, a *value.Atom) bool {
	own, fallback := s.run(st, a.Value()).FinalStatus(), s.run(st, s.rawProbe(st).Value()).FinalStatus()
	return own != nil && fallback != nil && slices.ContainsFunc(own.Atoms(), func(x *value.Atom) bool {
		return x.IsExact() && !slices.ContainsFunc(fallback.Atoms(), x.MayEqual)
	})
}

// eventsOf returns the events of c, which must not be changed.
func eventsOf(c *interp.Context) []interp.Event {
	switch {
	case len(c.Closed) == 0:
		return c.Out().Open
	case len(c.Out().Open) == 0:
		return c.Closed
	}
	return slices.Concat(c.Out().Open, c.Closed)
}

// wayOf returns the way out for the errors that the handler fn returns or attaches. An interceptor of single calls
// does nothing for streams, nor the other way round.
func (a *answering) wayOf(fn *program.Function) *way {
	streams := isStreaming(fn)
	if a.ways[streams] != nil {
		return a.ways[streams]
	}
	w := &way{writers: a.writers, framework: a.framework}
	for _, st := range a.interceptors {
		if returns := a.framework.Returns; returns == nil || !returns.RPC || returns.OneChain || isStreaming(st.function()) == streams {
			w.interceptors = append(w.interceptors, st)
		}
	}
	if a.ways == nil {
		a.ways = map[bool]*way{}
	}
	a.ways[streams] = w
	return w
}

// isStreaming reports whether an RPC or an interceptor has a stream, in place of a request or a response.
func isStreaming(fn *program.Function) bool {
	// A generated stream is known by the lack of a response.
	return fn.TakesStream() || len(fn.Results) == 1
}
