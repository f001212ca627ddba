package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// returnedTexts returns what frameworks send of the results of handlers.
func (s *survey) returnedTexts() []ended {
	var all []ended
	for _, h := range s.handlers.all {
		f := s.interp.Printer(h.fn)
		add := func(texts *value.Value, at program.Site, status *value.Value, route Route, mixed bool) {
			for _, t := range s.dom.TaintsIn(texts).Atoms() {
				if t.IsCodeTaint() {
					continue
				}
				ev := interp.Event{Kind: interp.LeakEvent, Subject: t, At: at, Write: at, Status: status, Coded: route == Returned}
				if t.Conversion().Within(at) && route == Written {
					ev.At = t.Conversion()
				}
				if h.framework != nil {
					ev.Through = h.framework.Name
				}
				all = append(all, ended{Event: ev, route: route, mixed: mixed})
			}
		}
		for _, r := range s.ownReturnsOf(h) {
			if r.From.IsValid() && (h.framework != nil || s.answers.by[h.fn] == nil) {
				add(s.responseText(h, r, f), r.From, s.dom.Number(200), Written, false)
			}
			if h.decided {
				continue
			}
			mixed := slices.ContainsFunc(r.Err.Atoms(), func(a *value.Atom) bool {
				_, found := h.lookups.finds(a)
				return a.IsError() && (found || mayHaveCode(a))
			})
			for _, a := range s.intercepted(h, r.Err).Atoms() {
				texts, status := s.sentOf(a, h, f)
				add(s.dom.EachTaint(texts, false, func(t *value.Atom) *value.Value {
					return s.dom.Flagged(s.dom.Converted(t, r.At, value.Indirect), t.Flags()&value.Enclosed, value.InHelper).Value()
				}), r.At, status, Returned, mixed || r.Err.Is(value.Zero) || !r.Spelt)
			}
		}
	}
	return all
}

// responseText returns what is sent of the response that a handler returns.
func (s *survey) responseText(h *handler, r interp.Returned, f *interp.Frame) *value.Value {
	if h.framework != nil && h.framework.Returns.OwnEncoder {
		return s.dom.TaintsIn(r.Result)
	}
	return f.Print(r.Result, interp.Encoded, ir.Operand{At: r.From.Span})
}

// intercepted returns what the interceptors of a handler leave of the errors that it returns.
func (s *survey) intercepted(h *handler, errs *value.Value) *value.Value {
	return s.dom.Map(errs, func(a *value.Atom) *value.Value {
		if !a.IsError() || a.Source().IsSymbolic() {
			return a.Value()
		}
		left, _ := s.intercept(h.wayOf(h.fn), a, h.fn, func(x *value.Atom) bool { return x.Origin() == a.Origin() && x.Label() == a.Label() })
		return left
	})
}

// builtAnswers calls do for each return of an error handler that gives its framework a status and a body.
func (s *survey) builtAnswers(do func(served *framework.Framework, at program.Site, status, body *value.Value)) {
	for _, served := range framework.All {
		for _, key := range s.errorHandlersOf(served) {
			if len(key.fn.Results) != 2 || !s.prog.InSight(key.fn.Pkg) {
				continue
			}
			for _, alt := range s.interp.RootOf(key.fn).Out().Alternatives {
				if s.dom.NonZero(alt.Args[key.param]) != s.dom.Bottom {
					do(served, alt.At, alt.Results[0], alt.Results[1])
				}
			}
		}
	}
}

// builtTexts returns what frameworks send of the bodies that error handlers return.
func (s *survey) builtTexts() (all []ended) {
	s.builtAnswers(func(served *framework.Framework, at program.Site, status, body *value.Value) {
		for _, t := range s.dom.TaintsIn(s.interp.Printer(at.Func).Print(body, interp.Encoded, ir.Operand{At: at.Span})).Atoms() {
			if t.Source().IsErrorText() {
				all = append(all, ended{Event: interp.Event{Kind: interp.LeakEvent, Subject: t, At: at, Write: at, Status: status, Through: served.Name}})
			}
		}
	})
	return all
}

// sentOf returns the text that a framework sends for an error that a handler returns, and under which status.
func (s *survey) sentOf(a *value.Atom, h *handler, f *interp.Frame) (texts, status *value.Value) {
	returns := s.prog.ReturnsOf(h.framework)
	around := cmp.Or(a.Inner(), s.dom.Bottom)
	internal := s.dom.Number(int64(cmp.Or(returns.Status, 500)))
	through, found := h.lookups.finds(a)
	found = found && a.Flags()&value.AnyWrap&^through == 0
	switch {
	case !a.IsError() || a.Has(value.Sanitized):
		return s.dom.Bottom, internal
	case answersItself(a, returns):
		return s.shownOf(a, returns, f), s.statusOfError(a, s.dom.Top)
	case !returns.SendsRaw:
		return s.dom.Bottom, internal
	case hasStatusFor(a, returns) && returns.SendsCause:
		return f.TextOf(a, interp.Plainly), internal
	case hasStatusFor(a, returns) && returns.SendsWrap:
		return s.dom.Join(around, s.unpublished(a, f)), s.statusOfError(a, s.dom.Top)
	case hasStatusFor(a, returns):
		if !a.IsModelled() {
			return s.dom.Bottom, internal
		}
		return s.unpublished(a, f), s.statusOfError(a, s.dom.Top)
	case found || s.mayBeIntercepted(a, returns):
		return s.dom.Bottom, internal // an interceptor deals with it, or may
	case a.Kind() == value.Object:
	case a.Source() == value.FromRPC:
		return s.dom.Join(around, s.dom.NewTaint(value.FromUpstream, a.From(), 0).Value()), internal
	case a.IsFrom(value.FromWrite, value.FromUnknown), a.Source().IsSymbolic(), a.Source() == value.FromContext && returns.Contexts:
		return around, internal
	}
	return f.TextOf(a, interp.Plainly), internal
}

// unpublished returns the texts that gRPC sends of a status although nothing put them in its message: that of the
// error which it was converted from, and all that a project's error prints once it is wrapped.
func (s *survey) unpublished(a *value.Atom, f *interp.Frame) *value.Value {
	if a.Type().Model == nil && a.Has(value.AnyWrap) {
		return f.TextOf(a, interp.Plainly)
	}
	return s.dom.Filter(s.dom.TaintsIn(cmp.Or(a.Fields().WithRole(ir.MessageRole), s.dom.Bottom)), func(t *value.Atom) bool {
		return a.Type().Model != nil && t.PutIn() == nil && t.IsFrom(value.FromLibrary, value.FromInput)
	})
}

// mayHaveCode reports whether an error has a code or a status, or is not known to lack one.
func mayHaveCode(a *value.Atom) bool {
	return a.IsCoded() || a.IsFrom(value.FromRPC, value.FromUnknown, value.FromContext) || a.Source().IsSymbolic()
}

// hasStatusFor reports whether a framework finds a status in the error a by itself.
func hasStatusFor(a *value.Atom, returns *framework.Returns) bool {
	if !a.IsCoded() {
		return false
	}
	givesRPCStatus := returns.RPC && a.Type().Method(framework.StatusMethod) != nil
	return givesRPCStatus || a.IsModelled() || a.Type().Kind == ir.Interface
}

// mayBeIntercepted reports whether code that is not known may still deal with the error a.
func (s *survey) mayBeIntercepted(a *value.Atom, returns *framework.Returns) bool {
	if a.Kind() == value.Object && a.Source() != value.FromConstructor {
		return true
	}
	return a.IsCoded() && s.prog.Unit != "" && returns.RPC
}
