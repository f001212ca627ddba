package flow

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/errlint/errlint/internal/model/source"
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
	copied, reported := map[publication]bool{}, map[publication]bool{}
	for i, ev := range puts {
		// What is copied from one coded error into a public field of another was public in the first.
		if first := firstPut(ev.subject); isPublic[i] && first != ev.subject && !first.has(viaError) {
			copied[publicationOf(first)], reported[publicationOf(first)] = true, true
		}
	}
	for i, ev := range puts {
		if firstPut(ev.subject) == ev.subject && (isPublic[i] || copied[publicationOf(ev.subject)]) {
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
		At: at.pos(), Func: s.name(at.fn), Source: sources[t.cause], Origin: s.originOf(t), Dullness: t.dullness(), Route: ev.route,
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
