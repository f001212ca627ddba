package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/evidence"
	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// responders holds the functions that answer with the error in one of their parameters.
type responders struct {
	byParam map[interp.Param]*lookups // nil for a parameter that was looked at and makes no responder
	all     []interp.Param            // in a fixed order
	// written holds the builders, each with a function that writes what it builds.
	written map[builtFor]bool
}

// paramLookups returns what fn asks of one of its parameters.
func (s *survey) paramLookups(key interp.Param) *lookups {
	fn := key.Func
	args := s.interp.SymbolicArgs(fn)
	at := fn.ParamSite(key.Index)
	args[key.Index] = s.dom.Join(s.dom.Zero, s.dom.NewOpaqueError(value.FromParameter, value.Provenance{At: at}, 0).Value())
	ctx := s.interp.Enter(fn, args, nil)
	l := lookupsOf(slices.Concat(ctx.Out().Open, ctx.Closed), func(a *value.Atom) bool { return a.Origin() == at })
	l.name = s.prog.Display(fn.Pkg.Path, fn.Name)
	return l
}

// inferResponder returns the lookups of a function that is a responder for one of its parameters, or nil.
func (s *survey) inferResponder(key interp.Param) *lookups {
	fn := key.Func
	root := s.interp.RootOf(fn)
	builds := !root.Wrote
	if builds && !buildsBody(fn) {
		return nil
	}
	t := fn.TypeOf(key.Index)
	var l *lookups
	switch n := s.prog.NamedType(fn.Pkg, fn.Regs[key.Index]); {
	case n != nil && n.Coded() && t.Traits&ir.Error != 0:
		target := s.interp.AssertableOf(fn.Pkg, fn.Regs[key.Index])
		l = &lookups{name: s.prog.Display(fn.Pkg.Path, fn.Name), all: []interp.Lookup{{Type: target}}, typed: true}
	case t.Kind == ir.Interface || t.Kind == ir.Any:
		l = s.paramLookups(key)
	default:
		return nil
	}
	if len(l.all) == 0 {
		return nil
	}
	l.builds, l.by = builds, s.known.with(s.runner.Taking(key))
	if c := s.conductsOn(l.by)[0]; !s.answersByError(l, c) {
		return nil
	}
	return l
}

// answersByError reports whether the answer of a stage, which asks l, depends on which error it gets. It notes in l
// whether that gives a code or only a status.
func (s *survey) answersByError(l *lookups, c *conduct) bool {
	status := s.runner.StatusOf(c.Paths)
	switch {
	case len(l.all) == 0:
		return false
	case !l.typed && l.findsCodes() && !l.findsOwnCodes() && alwaysSucceeds(c, status):
		return false // it shows the error on a page
	case l.findsCodes() || sendsCodes(c) || choosesCodes(c):
		return true
	}
	l.statusOnly = c.writes() && s.tellsOwnErrors(l) && choosesStatus(status)
	return l.statusOnly
}

// tellsOwnErrors reports whether a lookup is for a type or a sentinel of a package that is read.
func (s *survey) tellsOwnErrors(l *lookups) bool {
	return l.findsDeclared() || slices.ContainsFunc(l.all, func(one interp.Lookup) bool {
		return s.prog.PackageAt(program.PackageOf(one.Sentinel)) != nil
	})
}

// alwaysSucceeds reports whether a stage answers with one status, which is no error's, and with no code.
func alwaysSucceeds(c *conduct, status *value.Value) bool {
	sendsCode := slices.ContainsFunc(c.Events, func(ev interp.Event) bool {
		return ev.Kind == interp.ReplyEvent && ev.Subject.IsCodeTaint() && !ev.Exempt
	})
	return status.Single() != nil && status.Single().IsExact() && status.Single().Lo() < 400 && !sendsCode
}

// choosesStatus reports whether a status is one of several for errors, or is one or none.
func choosesStatus(status *value.Value) bool {
	failures := 0
	for _, a := range status.Atoms() {
		failures += program.Order(a.IsExact() && a.Lo() >= 400 || a.Kind() == value.Unset)
	}
	return failures > 1
}

// choosesCodes reports whether the functions that test a stage's error pick among constants that look like codes.
func choosesCodes(c *conduct) bool {
	picks := func(param interp.Param) bool { return param.Func.TestsError && evidence.PicksCodes(param.Func) }
	return c.writes() && (evidence.PicksCodes(c.Stage.Func) || slices.ContainsFunc(c.Given, picks))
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

// sendsCodes reports whether a stage answers with one of several codes, as one that maps sentinels to codes does.
func sendsCodes(c *conduct) bool {
	var codes []*value.Atom
	for _, ev := range c.Events {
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
	found := responders{byParam: map[interp.Param]*lookups{}, written: map[builtFor]bool{}}
	add := func(key interp.Param) {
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
				add(interp.Param{Func: c.Func, Index: p})
			}
		}
	}
	// One that takes an empty interface shows itself only by being given an error.
	for _, c := range contexts {
		for _, x := range c.Exits {
			if x.Kind == interp.ToFunction {
				add(interp.Param{Func: x.Func, Index: x.Param})
			}
		}
	}
	// What only takes an error apart, for a log or for a responder, is no responder.
	isWritten := s.findWrittenBuilders(&found, contexts)
	found.all = slices.DeleteFunc(found.all, func(key interp.Param) bool { return found.byParam[key].builds && !isWritten[key.Func] })
	return found
}

// mayRespond reports whether fn takes an error, and has a response at hand or asks which error it has.
func mayRespond(fn *program.Function) bool {
	if fn.Literal && !fn.TakesRequest() {
		return false
	}
	return fn.TakesError && (fn.Serves || fn.TestsError)
}
