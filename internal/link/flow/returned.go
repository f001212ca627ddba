package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// returnedTexts returns what frameworks send of the results of handlers.
func (s *survey) returnedTexts() []ended {
	var all []ended
	for _, h := range s.handling {
		f := s.scratch(h.fn)
		add := func(texts *value, at site, status *value, route Route, mixed bool) {
			for _, t := range s.textsIn(texts).atoms {
				if t.cause == codedText || t.cause == sentCode {
					continue
				}
				ev := event{kind: leakEvent, subject: t, at: at, write: at, status: status, coded: route == Returned}
				if t.conv.within(at) && route == Written {
					ev.at = t.conv
				}
				if h.framework != nil {
					ev.through = h.framework.Name
				}
				all = append(all, ended{event: ev, route: route, mixed: mixed})
			}
		}
		for _, r := range s.ownReturnsOf(h) {
			if r.from.valid() {
				add(f.print(r.result, encoded, ir.Operand{At: r.from.span}), r.from, s.number(200), Written, false)
			}
			if h.decided {
				continue
			}
			mixed := slices.ContainsFunc(r.err.atoms, func(a *atom) bool {
				_, found := h.lookups.finds(a)
				return a.isError() && (found || a.isCoded() || a.cause == remote || a.cause == unseen || a.cause == canceled || a.cause.standsIn())
			})
			for _, a := range r.err.atoms {
				texts, status := s.sentOf(a, h, f)
				add(s.eachText(texts, false, func(t *atom) *value {
					stamped := t.traits
					stamped.conv, stamped.flags = r.at, t.flags&^pinned|indirect
					return s.of(stamped)
				}), r.at, status, Returned, mixed || r.err.is(zero) || !r.spelt)
			}
		}
	}
	return all
}

// builtAnswers calls do for each return of an error handler that gives its framework a status and a body.
func (s *survey) builtAnswers(do func(served *framework.Framework, at site, status, body *value)) {
	for _, served := range framework.All {
		for _, key := range s.errorHandlersOf(served) {
			if len(key.fn.Results) != 2 || !s.inSight(key.fn.pkg) {
				continue
			}
			for _, alt := range s.rootOf(key.fn).out.alternatives {
				if s.nonZero(alt.args[key.param]) != s.none {
					do(served, alt.at, alt.results[0], alt.results[1])
				}
			}
		}
	}
}

// builtTexts returns what frameworks send of the bodies that error handlers return.
func (s *survey) builtTexts() (all []ended) {
	s.builtAnswers(func(served *framework.Framework, at site, status, body *value) {
		for _, t := range s.textsIn(s.scratch(at.fn).print(body, encoded, ir.Operand{At: at.span})).atoms {
			if t.cause.isErrorText() {
				all = append(all, ended{event: event{kind: leakEvent, subject: t, at: at, write: at, status: status, through: served.Name}})
			}
		}
	})
	return all
}

// sentOf returns the text that a framework sends for an error that a handler returns, and under which status.
func (s *survey) sentOf(a *atom, h *handler, f *frame) (texts, status *value) {
	returns := h.framework.Returns
	around := cmp.Or(a.inner, s.none)
	internal := s.number(500)
	_, found := h.lookups.finds(a)
	switch {
	case !a.isError() || !returns.SendsRaw || a.has(harmless):
		return s.none, internal
	case a.isCoded() && (a.typ.model != nil || a.typ.kind == ir.Interface || a.typ.method("GRPCStatus") != nil && returns.RPC):
		if !returns.SendsWrap {
			return s.none, internal
		}
		return s.join(around, s.unpublished(a, f)), s.statusOfError(a, s.top)
	case found || a.kind == object && a.cause != made || a.isCoded() && s.input.Unit != "" && returns.RPC:
		return s.none, internal // an interceptor deals with it, or may
	case a.kind == object:
	case a.cause == remote:
		return s.join(around, s.of(traits{kind: text, cause: upstream, origin: a.origin, callee: a.callee})), internal
	case a.cause == written || a.cause.standsIn() || a.cause == unseen || a.cause == canceled && returns.Contexts:
		return around, internal
	}
	return f.textOf(a, plainly), internal
}

// unpublished returns the texts that gRPC sends of a status although nothing put them in its message: that of the
// error which it was converted from, and all that a project's error prints once it is wrapped.
func (s *survey) unpublished(a *atom, f *frame) *value {
	if a.typ.model == nil && a.has(anyWrap) {
		return f.textOf(a, plainly)
	}
	return s.only(s.textsIn(cmp.Or(a.fields.withRole(ir.MessageRole), s.none)), func(t *atom) bool {
		return a.typ.model != nil && t.put == nil && (t.cause == library || t.cause == input)
	})
}
