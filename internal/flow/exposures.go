package flow

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/errlint/errlint/internal/framework"
	"github.com/errlint/errlint/internal/ir"
	"github.com/errlint/errlint/internal/source"
)

// publication is a text in a field of a coded error.
type publication struct {
	field  *field
	origin site
}

func publicationOf(t *atom) publication { return publication{t.put, t.origin} }

// firstPut returns a text as it was in the first coded error that held it.
func firstPut(t *atom) *atom {
	if t.inner != nil && t.put != nil {
		return t.inner.atoms[0]
	}
	return t
}

// ended is an event with the context that it ended in.
type ended struct {
	event
	in    visit
	route Route
	mixed bool
}

func (s *survey) findExposures() {
	leaks, puts := s.endedEvents(leakEvent, Written), s.endedEvents(putEvent, Published)
	leaks = slices.Concat(leaks, s.returnedTexts(), s.builtTexts())
	public := map[publication]bool{}
	// A field that is written as such is public, whatever else is known of it.
	for _, ev := range leaks {
		if t := ev.subject; t.put != nil && !t.has(viaError) {
			public[publicationOf(t)] = true
		}
	}
	isPublic := make([]bool, len(puts))
	for i := range puts {
		ev := &puts[i]
		shown, status := s.shows(ev.holder, ev.subject)
		ev.status, isPublic[i] = s.statusOfError(ev.holder, status), shown || public[publicationOf(ev.subject)] && !s.isProbed(ev.holder)
	}
	reported := map[publication]bool{}
	for i, ev := range puts {
		// What is copied from one coded error into a public field of another was public in the first.
		if first := firstPut(ev.subject); isPublic[i] && first != ev.subject && !first.has(viaError) {
			public[publicationOf(first)], reported[publicationOf(first)] = true, true
		}
	}
	for i, ev := range puts {
		if firstPut(ev.subject) == ev.subject && (isPublic[i] || reported[publicationOf(ev.subject)]) {
			reported[publicationOf(ev.subject)] = true
			s.expose(ev)
		}
	}
	for i, ev := range puts {
		if first := firstPut(ev.subject); first != ev.subject && isPublic[i] && !reported[publicationOf(first)] {
			s.expose(ev)
		}
	}
	for _, ev := range leaks {
		t := ev.subject
		if t.put == nil || t.has(viaError) && !reported[publicationOf(firstPut(t))] && !s.isPublicModelField(t.put) {
			s.expose(ev)
		}
	}
	shareInput(s.result.Exposures)
}

// shareInput marks an error as about the input wherever one way to it shows that. A function that is looked at on
// its own does not know that its callers give it the request.
func shareInput(exposures []Exposure) {
	type key struct{ at, origin source.Pos }
	isInput := map[key]bool{}
	for _, x := range exposures {
		if x.Origin.Pos.IsValid() && (x.Source == FromInput || x.AboutInput) {
			isInput[key{x.At, x.Origin.Pos}] = true
		}
	}
	for i, x := range exposures {
		if isInput[key{x.At, x.Origin.Pos}] {
			exposures[i].blameInput()
		}
	}
}

func (x *Exposure) blameInput() {
	if x.AboutInput = true; x.Source == FromError {
		x.Source = FromInput
	}
}

func (s *survey) isPublicModelField(f *field) bool {
	return f.owner != nil && f.owner.model != nil && !f.hidden
}

func (s *survey) endedEvents(kind eventKind, route Route) []ended {
	var all []ended
	s.eachEvent(kind, func(ev event, v visit, open bool) {
		t := ev.subject
		if t.cause == parameter && (open && !ev.settled && !t.has(pinned) || t.origin.valid() && s.callersInSight(t.origin.fn)) {
			return // the callers say what arrives
		}
		if open && !ev.settled && !t.has(pinned) && t.cause != parameter && v.fn.Literal && v.fn.called {
			return // it stands where the literal's maker was given the text
		}
		all = append(all, ended{event: ev, in: v, route: route})
	})
	return all
}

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
		for _, r := range s.returnsOf(h.fn) {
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

// builtTexts returns what frameworks send of the results of error handlers that return a status and a body.
func (s *survey) builtTexts() []ended {
	var all []ended
	for _, served := range framework.All {
		for _, key := range s.errorHandlersOf(served) {
			out := s.rootOf(key.fn).out
			if len(out.results) != 2 || !s.inSight(key.fn.pkg) {
				continue
			}
			alternatives := out.alternatives
			if len(alternatives) == 0 || len(alternatives) > mostLinks {
				alternatives = []alternative{{results: out.results}}
			}
			for _, alt := range alternatives {
				for _, t := range s.textsIn(alt.results[1]).atoms {
					if t.cause.isErrorText() && t.conv.valid() {
						ev := event{kind: leakEvent, subject: t, at: t.conv, write: t.conv, status: alt.results[0], through: served.Name}
						all = append(all, ended{event: ev, route: Written})
					}
				}
			}
		}
	}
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

var sources = map[cause]Source{
	made: FromMade, input: FromInput, parameter: FromParameter, panicked: FromPanic, stack: FromStack, upstream: FromUpstream, telling: FromLiteral,
}

func (s *survey) expose(ev ended) {
	t, at := ev.subject, ev.at
	switch {
	case t.cause == telling:
		// An address on its own is data, unless it is made part of the message on the spot.
		if !strings.ContainsFunc(t.str, isProse) && t.origin.fn != at.fn {
			return
		}
		at = t.origin
	case t.has(pinned):
		at = t.conv
	}
	if !at.valid() || !at.fn.pkg.Own {
		return
	}
	x := Exposure{
		At: at.pos(), Func: s.name(at.fn), Source: sources[t.cause], Origin: s.originOf(t), Route: ev.route,
		Status: s.statuses(ev), Conversion: t.conv.pos(), Write: ev.write.pos(),
		InHelper: t.has(pinned), Failure: ev.coded || ev.route != Written || t.has(viaError),
		Chosen: t.has(chosen), Constant: !t.has(varying), AboutInput: t.has(aboutInput),
		OwnWrite: ev.route == Written && t.label == "" && t.origin.fn == at.fn && t.conv.fn == at.fn && !t.has(pinned|indirect),
		Local:    t.conv.fn == at.fn && !t.has(enclosed), AsErr: t.has(indirect), Mixed: ev.mixed || s.showsCoded[t.conv],
	}
	if x.Source == FromParameter && t.has(aboutInput) {
		x.Source = FromInput
	}
	// The status says whose data did not parse.
	if t.has(parsing) && (x.Status == Statuses{400, 400} || x.Status == Statuses{422, 422}) {
		x.blameInput()
	}
	if t.cause == telling {
		x.Literal = t.str
	}
	if x.Through = ev.through; ev.route != Returned && ev.through != "" && packageOf(ev.through) != "" {
		x.Through = s.shorten(ev.through)
	} else if ev.route == Published {
		x.Through = s.shorten(t.put.owner.name) + "." + t.put.name
	}
	if ev.holder != nil {
		x.Kept = ev.holder.alone.holds(hasError, func(a *atom) bool { return a.isError() && a != ev.holder && a.origin == t.origin })
	}
	if !s.inSight(at.fn.pkg) {
		if x.Elsewhere = ev.in.via.pos(); s.inSight(ev.at.fn.pkg) {
			x.Elsewhere = ev.at.pos()
		}
	}
	s.result.Exposures = append(s.result.Exposures, x)
}

func (s *survey) statuses(ev ended) Statuses {
	status := cmp.Or(ev.status, s.unset)
	if status == s.unset && ev.subject.cause == parameter && s.hasCallers(ev.subject.origin.fn) {
		return Statuses{400, 499} // the callers set it, and their own events say whether it is worse
	}
	r := Statuses{599, 100}
	for _, a := range status.atoms {
		lo, hi := a.lo, a.hi
		switch a.kind {
		case unset:
			lo, hi = 200, 200
		case zero:
			continue
		case integer:
		default:
			return Statuses{}
		}
		r = Statuses{min(r.Min, int(max(lo, 100))), max(r.Max, int(min(hi, 599)))}
	}
	if r.Min > r.Max {
		return Statuses{}
	}
	return r
}

func isProse(r rune) bool { return r == ' ' || r > unicode.MaxASCII }
