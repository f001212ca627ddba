package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// An exit is a place at which errors leave a handler, in one context: a return statement, or a call of a responder, of
// a framework or of a store.
type exit struct {
	at     program.Site
	err    *value.Value
	spelt  bool // at is an expression that is only the error
	chains []*chain

	// handler and returned are set for a return statement.
	handler  *handler
	returned *interp.Returned
	call     *interp.Exit // for any other
	in       *interp.Context
}

// findExits returns all the exits of the program.
func (s *survey) findExits() (exits []*exit) {
	for _, v := range s.telling {
		for i, x := range v.Exits {
			if v.again {
				break
			}
			if chains := s.chainsAt(x, v.Context); len(chains) > 0 || x.Kind == interp.ToConfigured {
				exits = append(exits, &exit{at: x.At, err: x.Err, spelt: x.Kind != interp.ToReader, chains: chains, call: &v.Exits[i], in: v.Context})
			}
		}
	}
	for _, h := range s.handlers.all {
		for _, c := range s.entriesOf(h.fn) {
			returns := s.ownReturnsOf(h, c)
			for i, r := range returns {
				exits = append(exits, &exit{at: r.At, err: r.Err, spelt: r.Spelt, chains: h.chains, handler: h, returned: &returns[i], in: c})
			}
		}
	}
	return exits
}

// A call is a stage that a function passes its errors to.
type call struct {
	from  *program.Function
	stage *respond.Stage
}

// chainsAt returns the chains of the errors at a call in the context c, or none if they do not leave there.
func (s *survey) chainsAt(x interp.Exit, c *interp.Context) []*chain {
	switch x.Kind {
	case interp.ToContext, interp.ToFramework:
		return s.chainsThrough(call{c.Func, s.runner.Handing(x.Callee)})
	case interp.ToReader:
		return s.chainsThrough(call{c.Func, s.runner.Reading(x.Reader)})
	case interp.ToFunction:
		param := interp.Param{Func: x.Func, Index: x.Param}
		if s.responders.byParam[param] != nil || s.forwards(param) {
			return s.chainsThrough(call{c.Func, s.runner.Taking(param)})
		}
	}
	return nil
}

// chainsThrough returns the chains that end in a call. Where its stage gives the answer, the stages around it do not matter.
func (s *survey) chainsThrough(to call) []*chain {
	alone := s.known.with(to.stage)
	handsOver := func(c *conduct) bool { return c.handsTo() != nil }
	if !slices.ContainsFunc(s.policyOf(alone).stages, handsOver) {
		return []*chain{alone}
	}
	if s.calls[to] == nil {
		outer := s.chainsAround(to.from)
		if len(outer) == 0 {
			outer = []*chain{s.guessed}
		}
		s.calls[to] = s.completed(eachWith(outer, to.stage), to.from.Pkg)
	}
	return s.calls[to]
}

// forwards reports whether a function hands the error in a parameter to a framework, as this one does:
//
//	func finish(w http.ResponseWriter, v any, err error) {
//		if err != nil {
//			httpx.Error(w, err)
//			return
//		}
//		httpx.OkJson(w, v)
//	}
func (s *survey) forwards(param interp.Param) bool {
	forwards, isKnown := s.forwarders[param]
	if !isKnown && param.Func.Serves {
		forwards = slices.ContainsFunc(s.conductsOn(s.known.with(s.runner.Taking(param))), func(c *conduct) bool {
			return c.handsTo() != nil && (len(c.asked.all) > 0 || slices.ContainsFunc(c.Paths, s.handsOverAsItIs))
		})
		s.forwarders[param] = forwards
	}
	return forwards
}

// handsOverAsItIs reports whether a path gives the symbolic error to a framework, and no other that is made of it.
func (s *survey) handsOverAsItIs(p *interp.Path) bool {
	isIt := func(v *value.Value) bool {
		return v != nil && slices.ContainsFunc(v.Atoms(), func(a *value.Atom) bool { return a.Origin() == s.runner.Symbolic.Origin() })
	}
	return isIt(p.Handed) || isIt(p.Attached)
}

// isLeftToFramework reports whether a framework's own handling answers the errors that a call hands to it, on some
// route of the function fn.
func (s *survey) isLeftToFramework(fn *program.Function, by *program.Callee) bool {
	return slices.ContainsFunc(s.chainsThrough(call{fn, s.runner.Handing(by)}), func(ch *chain) bool {
		return slices.ContainsFunc(s.run(ch, s.probe.Value()).Steps, func(step *respond.Step) bool {
			return step.Stage.Role == respond.Default && slices.ContainsFunc(step.Events, func(ev interp.Event) bool { return s.isProbe(ev.Subject) })
		})
	})
}
