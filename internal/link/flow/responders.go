package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/evidence"
	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

type paramKey struct {
	fn    *program.Function
	param int32
}

// responders holds the functions that answer with the error in one of their parameters.
type responders struct {
	byParam map[paramKey]*lookups // nil for a parameter that was looked at and makes no responder
	all     []paramKey            // in a fixed order
	// written holds the builders, each with a function that writes what it builds.
	written map[builtFor]bool
}

// paramLookups returns what fn asks of one of its parameters.
func (s *survey) paramLookups(key paramKey) *lookups {
	fn := key.fn
	args := s.interp.SymbolicArgs(fn)
	at := fn.ParamSite(key.param)
	args[key.param] = s.dom.Join(s.dom.Zero, s.dom.NewOpaqueError(value.FromParameter, value.Provenance{At: at}, 0).Value())
	ctx := s.interp.Enter(fn, args, nil)
	l := lookupsOf(slices.Concat(ctx.Out().Open, ctx.Closed), func(a *value.Atom) bool { return a.Origin() == at })
	l.name = s.prog.Display(fn.Pkg.Path, fn.Name)
	return l
}

// inferResponder returns the lookups of a function that is a responder for one of its parameters, or nil.
func (s *survey) inferResponder(key paramKey) *lookups {
	fn := key.fn
	root := s.interp.RootOf(fn)
	builds := !root.Wrote
	if builds && !buildsBody(fn) {
		return nil
	}
	t := fn.TypeOf(key.param)
	var l *lookups
	switch n := s.prog.NamedType(fn.Pkg, fn.Regs[key.param]); {
	case n != nil && n.Coded() && t.Traits&ir.Error != 0:
		target := s.interp.AssertableOf(fn.Pkg, fn.Regs[key.param])
		l = &lookups{name: s.prog.Display(fn.Pkg.Path, fn.Name), all: []interp.Lookup{{Type: target}}, typed: true}
	case t.Kind == ir.Interface || t.Kind == ir.Any:
		l = s.paramLookups(key)
	default:
		return nil
	}
	if l.builds = builds; !s.answersByError(&step{lookups: l, param: key}, root) {
		return nil
	}
	return l
}

// answersByError reports whether a step's answer depends on which error it gets, and notes in its lookups whether
// that gives a code or only a status. c is the step on a symbolic error.
func (s *survey) answersByError(st *step, c *interp.Context) bool {
	l := st.lookups
	switch l.by = st; {
	case len(l.all) == 0:
		return false
	case !l.typed && l.findsCodes() && !l.findsOwnCodes() && alwaysSucceeds(c):
		return false // it shows the error on a page
	case l.findsCodes() || s.sendsCodes(c) || choosesCodes(c):
		return true
	}
	l.statusOnly = c.Wrote && s.tellsOwnErrors(l) && choosesStatus(c)
	return l.statusOnly
}

// tellsOwnErrors reports whether a lookup is for a type or a sentinel of a package that is read.
func (s *survey) tellsOwnErrors(l *lookups) bool {
	return l.findsDeclared() || slices.ContainsFunc(l.all, func(one interp.Lookup) bool {
		return s.prog.PackageAt(program.PackageOf(one.Sentinel)) != nil
	})
}

// alwaysSucceeds reports whether a context answers with one status, which is no error's, and with no code.
func alwaysSucceeds(c *interp.Context) bool {
	status := c.FinalStatus()
	sendsCode := slices.ContainsFunc(eventsOf(c), func(ev interp.Event) bool {
		return ev.Kind == interp.ReplyEvent && ev.Subject.IsCodeTaint() && !ev.Exempt
	})
	return status != nil && status.Single() != nil && status.Single().IsExact() && status.Single().Lo() < 400 && !sendsCode
}

// choosesStatus reports whether a context answers with one of several error statuses, or with one or none.
func choosesStatus(c *interp.Context) bool {
	failures := 0
	if status := c.FinalStatus(); status != nil {
		for _, a := range status.Atoms() {
			failures += program.Order(a.IsExact() && a.Lo() >= 400 || a.Kind() == value.Unset)
		}
	}
	return failures > 1
}

// choosesCodes reports whether the functions that test a context's error pick among constants that look like codes.
func choosesCodes(c *interp.Context) bool {
	testers := []*program.Function{c.Func}
	for _, edge := range c.Callees {
		if fn := edge.To.Func; fn.TakesError && fn.TestsError && !slices.Contains(testers, fn) {
			testers = append(testers, fn)
		}
	}
	return c.Wrote && slices.ContainsFunc(testers, evidence.PicksCodes)
}

// buildsBody reports whether the results of fn can be a body, or its parts: not just an error, a text or a yes.
func buildsBody(fn *program.Function) bool {
	for i := range fn.Results {
		if t := fn.ResultType(i); t.Kind == ir.Bool || t.Traits&ir.Error != 0 {
			return false
		}
	}
	return len(fn.Results) > 1 || len(fn.Results) == 1 && (fn.ResultType(0).Kind == ir.Struct || fn.ResultType(0).Kind == ir.List)
}

// sendsCodes reports whether a context answers with one of several codes, as one that maps sentinels to codes does.
func (s *survey) sendsCodes(c *interp.Context) bool {
	var codes []*value.Atom
	for _, ev := range slices.Concat(c.Out().Open, c.Closed) {
		if ev.Kind == interp.ReplyEvent && ev.Subject.Source() == value.FromCode && !slices.Contains(codes, ev.Subject) {
			codes = append(codes, ev.Subject)
		} else if ev.Kind == interp.ReplyEvent && ev.Subject.Source() == value.FromCodedError && !ev.Subject.Origin().IsValid() {
			return true // it is read from a registry
		}
	}
	return len(codes) > 1
}

// findResponders looks at every function that takes an error and has a response at hand, or may build a body.
func (s *survey) findResponders() responders {
	found := responders{byParam: map[paramKey]*lookups{}, written: map[builtFor]bool{}}
	add := func(key paramKey) {
		if _, known := found.byParam[key]; known {
			return
		}
		if found.byParam[key] = s.inferResponder(key); found.byParam[key] != nil {
			found.all = append(found.all, key)
		}
	}
	contexts := s.contextsSeen()
	for _, c := range contexts {
		if mayRespond(c.Func) {
			for _, p := range c.Func.ErrorParams() {
				add(paramKey{c.Func, p})
			}
		}
	}
	// One that takes an empty interface shows itself only by being given an error.
	for _, c := range contexts {
		for _, x := range c.Exits {
			if x.Kind == interp.ToFunction {
				add(paramKey{x.Func, x.Param})
			}
		}
	}
	// What only takes an error apart, for a log or for a responder, is no responder.
	isWritten := s.findWrittenBuilders(&found, contexts)
	found.all = slices.DeleteFunc(found.all, func(key paramKey) bool { return found.byParam[key].builds && !isWritten[key.fn] })
	return found
}

// mayRespond reports whether fn takes an error, and has a response at hand or asks which error it has.
func mayRespond(fn *program.Function) bool {
	if fn.Literal && !fn.TakesRequest() {
		return false
	}
	return fn.TakesError && (fn.Serves || fn.TestsError)
}
