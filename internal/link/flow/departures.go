package flow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// leaving is the errors at one exit, from every context.
type leaving struct {
	at      site
	err     *value
	spelt   bool
	lookups *lookups
	returns *framework.Returns // set where they go to a framework
}

// lookupsAt returns what is asked of the errors at an exit of the context c, or nil if they do not leave there.
func (s *survey) lookupsAt(x exit, c *context) *lookups {
	switch x.kind {
	case toConfigured:
		anyCode := lookup{typ: &assertable{Type: &ir.Type{Kind: ir.Interface, Traits: ir.Coded}}, through: anyWrap}
		return &lookups{name: s.shorten(x.name), all: []lookup{anyCode}}
	case toContext, toFramework:
		if l := s.answeringOf(x.framework, x.at.fn.pkg).lookups; l.findsCodes() {
			return l
		}
	case toFunction:
		if l := s.responderOf(paramKey{x.fn, x.param}); l != nil && !l.typed && (!l.builds || c.out.wrote && !givesCodedValue(x.fn)) {
			return l
		}
	}
	return nil
}

// givesCodedValue reports whether fn turns any error into a value that is used as a coded one. That makes it the
// project's wrapper, and what it is given has not left the handler.
func givesCodedValue(fn *function) bool {
	name := fn.resultType(0).Name
	return len(fn.Results) == 1 && (strings.HasSuffix(name, "Error") || strings.HasSuffix(name, "Err"))
}

func (s *survey) findDepartures() {
	var all []*leaving
	byPlace := map[site]*leaving{}
	add := func(l leaving) {
		if known := byPlace[l.at]; known != nil {
			known.err = s.join(known.err, l.err)
			return
		}
		byPlace[l.at] = &l
		all = append(all, &l)
	}
	for _, v := range s.visits {
		for _, x := range v.exits {
			if l := s.lookupsAt(x, v.context); l != nil && s.inSight(x.at.fn.pkg) {
				add(leaving{at: x.at, err: x.err, spelt: true, lookups: l})
			}
		}
	}
	for _, h := range s.handling {
		if h.lookups == nil {
			continue
		}
		for _, r := range s.ownReturnsOf(h) {
			l := leaving{at: r.at, err: r.err, spelt: r.spelt, lookups: h.lookups}
			if h.framework != nil {
				l.returns = h.framework.Returns
			}
			add(l)
		}
	}
	for _, l := range all {
		if d := s.departure(l); d.Coding != HasCode {
			s.result.Departures = append(s.result.Departures, d)
		}
	}
}

func (s *survey) departure(l *leaving) Departure {
	d := Departure{
		At: l.at.pos(), Handler: s.name(l.at.fn), Through: l.lookups.name, Spelt: l.spelt, MayBeNil: l.err.is(zero), Input: true,
	}
	if l.returns != nil {
		d.Maker = l.returns.Maker
	}
	for _, one := range l.lookups.all {
		if one.typ != nil && one.typ.coded() {
			d.Types = append(d.Types, one.typ.Name)
		}
	}
	var worst verdict
	for _, a := range l.err.atoms {
		if !a.isError() {
			continue
		}
		v := s.judge(a, l, deepest)
		d.Mixed = d.Mixed || v.coding == HasCode || v.coding == Unknown
		d.Input = d.Input && (v.coding != Raw || a.cause == input || a.has(aboutInput))
		if cmp.Or(cmp.Compare(v.coding, worst.coding), v.tells(worst)) > 0 {
			worst = v
		}
	}
	if d.Coding = worst.coding; worst.err != nil {
		d.Origin, d.LostAt, d.Flattened = s.originOf(worst.err), worst.lostAt.pos(), worst.flattened
		d.Rewrapable = worst.flattened && worst.inFormat && l.lookups.seesThrough()&wrapped != 0
	}
	return d
}

// A verdict says whether one error has a code where it leaves.
type verdict struct {
	coding    Coding
	err       *atom // the error, or for a flattened one its text
	lostAt    site
	flattened bool
	inFormat  bool
}

// tells orders verdicts of one coding by how much their origin tells: a library's error more than a fixed text.
func (v verdict) tells(other verdict) int {
	if v.err == nil || other.err == nil {
		return 0
	}
	return cmp.Or(
		cmp.Compare(order(v.err.cause == library), order(other.err.cause == library)), other.err.dullness()-v.err.dullness(),
		-compareSites(v.err.origin, other.err.origin), -cmp.Compare(v.err.label, other.err.label),
	)
}

func (s *survey) judge(a *atom, l *leaving, depth int) verdict {
	through, found := l.lookups.finds(a)
	switch {
	case found && a.flags&anyWrap&^through != 0:
		return verdict{coding: Lost, err: a, lostAt: a.conv}
	case found || a.isCoded() || a.has(harmless):
		return verdict{}
	case a.kind == object:
		return s.judgeWrapper(a, l, depth)
	}
	switch a.cause {
	case parameter, next, attached, written, remote:
		return verdict{}
	case canceled:
		if l.returns != nil && l.returns.Contexts {
			return verdict{}
		}
	case unseen, panicked:
		return verdict{coding: Unknown, err: a}
	case input:
		// A responder that knows a library's errors most likely knows those of binding and validation.
		if slices.ContainsFunc(l.lookups.all, func(one lookup) bool { return one.typ != nil && isInputError(one.typ.Name) }) {
			return verdict{coding: Unknown, err: a}
		}
	case made:
		if v, lost := s.flattenedIn(a, l); lost {
			return v
		}
	}
	if a.has(unproven) {
		return verdict{coding: Unknown, err: a}
	}
	return verdict{coding: Raw, err: a}
}

// flattenedIn looks in a plain error for the text of one that had a code.
func (s *survey) flattenedIn(a *atom, l *leaving) (verdict, bool) {
	var lost *atom
	for _, t := range s.textsIn(cmp.Or(a.inner, s.none)).atoms {
		_, mapped := l.lookups.finds(t)
		hadCode := t.cause == codedText || mapped && t.label != "" || t.cause == remote && l.returns != nil && l.returns.RPC
		if hadCode && (lost == nil || compareSites(t.origin, lost.origin) < 0) {
			lost = t
		}
	}
	if lost == nil || a.label != "" {
		return verdict{}, false
	}
	inFormat := a.callee != nil && a.callee.Name == "fmt.Errorf" && !a.has(anyWrap) && lost.conv.within(a.origin) && !lost.has(indirect)
	return verdict{coding: Lost, err: lost, lostAt: lost.conv, flattened: true, inFormat: inFormat}, true
}

// judgeWrapper judges an error of a type with no code, which may hold one that has.
func (s *survey) judgeWrapper(a *atom, l *leaving, depth int) verdict {
	if a.cause != made {
		return verdict{coding: map[bool]Coding{true: HasCode, false: Unknown}[a.cause.standsIn()], err: a}
	}
	causes := s.causesOf(a)
	if causes == s.none || depth == 0 {
		return verdict{coding: Raw, err: a}
	}
	through := l.lookups.seesThrough()
	sees := through&wrapped != 0 && a.typ.method("Unwrap") != nil || through&causeWrapped != 0 && a.typ.method("Cause") != nil
	var worst verdict
	for _, cause := range causes.atoms {
		v := s.judge(cause, l, depth-1)
		if _, found := l.lookups.finds(cause); !sees && v.coding == HasCode && (found || cause.isCoded()) {
			v = verdict{coding: Lost, err: cause, lostAt: a.origin}
		} else if !sees && v.coding == Unknown {
			v.coding = Raw
		}
		if cmp.Or(cmp.Compare(v.coding, worst.coding), v.tells(worst)) > 0 {
			worst = v
		}
	}
	return worst
}
