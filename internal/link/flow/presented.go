package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file holds what a framework does with the project's own errors, and with none to give a code.

// addPresenters adds the functions that get each error from a framework, and return the one to send.
func (s *survey) addPresenters(a *answering, k *program.Package) {
	for _, fn := range s.prog.Wiring().Presenters[a.framework] {
		if params := fn.ErrorParams(); len(params) > 0 && len(fn.Results) > 0 && program.LinkedWith(k, fn.Pkg) {
			key := paramKey{fn, params[0]}
			l := s.paramLookups(key)
			a.lookups.add(l.all...)
			a.interceptors = append(a.interceptors, &step{lookups: l, param: key})
		}
	}
}

// addOwnLookups adds what a framework itself asks of an error.
func (s *survey) addOwnLookups(a *answering) {
	returns, through := s.prog.ReturnsOf(a.framework), value.Flags(0)
	if returns.Unwraps || a.decided && len(a.handlers) == 0 {
		through = value.AnyWrap
	}
	for _, own := range a.framework.Errors {
		target := &interp.Assertable{Type: &ir.Type{Name: own.Name, Traits: ir.Error | ir.Coded}, Named: s.prog.ModelType(own.Name)}
		a.lookups.add(interp.Lookup{Type: target, Through: through})
	}
	isError := func(n *program.Named) bool { return n.Traits&ir.Error != 0 && n.Pkg.Own }
	if !a.decided && slices.ContainsFunc(s.prog.Implementers().ByMethod[returns.Asks], isError) {
		a.lookups.add(interp.Lookup{Type: interp.Asking(returns.Asks), Through: through})
	}
}

// hasCodesFor reports whether a handler has any way to give a code to an error that goes to a framework.
func (s *survey) hasCodesFor(served *framework.Framework, l *lookups) bool {
	returns := s.prog.ReturnsOf(served)
	return returns == nil || returns.Maker != "" || l.findsOwnCodes()
}

// answersItself reports whether a framework finds, in the error a, the method by which it gives its own status.
func answersItself(a *value.Atom, returns *framework.Returns) bool {
	return a.Kind() == value.Object && a.Type().Method(returns.Asks) != nil && (returns.Unwraps || !a.Has(value.AnyWrap))
}

// shownOf returns what a framework sends of an error that gives its own status.
func (s *survey) shownOf(a *value.Atom, returns *framework.Returns, f *interp.Frame) *value.Value {
	a = s.dom.Bare(a)
	if len(returns.Shows) == 0 {
		return f.Print(a.Value(), interp.Encoded, ir.Operand{})
	}
	for _, method := range returns.Shows {
		if results := f.CallMethod(a, method); len(results) > 0 {
			return results[0]
		}
	}
	return s.dom.Bottom
}

// findUnanswered returns the errors that handlers attach to a context where nothing reads them, and then answer nothing.
func (s *survey) findUnanswered() (replies []Reply) {
	if s.prog.Unit != "" && s.prog.PackageAt(s.prog.Unit).Name != "main" || s.readsAttached() {
		return nil
	}
	seen := map[program.Site]bool{}
	for _, v := range s.visits {
		if !v.ends || len(v.Func.Results) > 0 || !s.isEntry(v.Func) {
			continue
		}
		if at := v.Unanswered(); at.IsValid() && !seen[at] && s.study().EndsRequest(v.Context, at) {
			seen[at] = true
			replies = append(replies, Reply{Status: 200, Failure: true, Unread: true, Pair: at.Pos(), Write: at.Pos()})
		}
	}
	return replies
}

// readsAttached reports whether any code that is read looks at the errors that are attached to a context.
func (s *survey) readsAttached() bool {
	return slices.ContainsFunc(s.prog.Packages, func(k *program.Package) bool {
		return slices.ContainsFunc(k.Flow.Fields, func(f ir.Field) bool {
			owner := k.Flow.Types[f.Owner].Name
			served := framework.OfContext(owner)
			return served != nil && served.Attached == owner+"."+f.Name
		})
	})
}
