package flow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// leaving is the errors at one exit, from every context.
type leaving struct {
	at      program.Site
	err     *value.Value
	spelt   bool
	lookups *lookups
	returns *framework.Returns // set where they go to a framework
}

// lookupsAt returns what is asked of the errors at an exit of the context c, or nil if they do not leave there.
func (s *survey) lookupsAt(x interp.Exit, c *interp.Context) *lookups {
	switch x.Kind {
	case interp.ToConfigured:
		anyCode := interp.Lookup{Type: &interp.Assertable{Type: &ir.Type{Kind: ir.Interface, Traits: ir.Coded}}, Through: value.AnyWrap}
		return &lookups{name: s.prog.Shorten(x.Name), all: []interp.Lookup{anyCode}}
	case interp.ToContext, interp.ToFramework:
		if l := s.answeringOf(x.Framework, x.At.Func.Pkg).lookups; l.findsCodes() {
			return l
		}
	case interp.ToFunction:
		if l := s.responders.byParam[paramKey{x.Func, x.Param}]; l != nil && !l.typed && (!l.builds || c.Out.Wrote && !givesCodedValue(x.Func)) {
			return l
		}
	}
	return nil
}

// givesCodedValue reports whether fn turns any error into a value that is used as a coded one. That makes it the
// project's wrapper, and what it is given has not left the handler.
func givesCodedValue(fn *program.Function) bool {
	name := fn.ResultType(0).Name
	return len(fn.Results) == 1 && (strings.HasSuffix(name, "Error") || strings.HasSuffix(name, "Err"))
}

func (s *survey) findDepartures() (departures []Departure) {
	var all []*leaving
	byPlace := map[program.Site]*leaving{}
	add := func(l leaving) {
		if known := byPlace[l.at]; known != nil {
			known.err = s.dom.Join(known.err, l.err)
			return
		}
		byPlace[l.at] = &l
		all = append(all, &l)
	}
	for _, v := range s.visits {
		for _, x := range v.Exits {
			if l := s.lookupsAt(x, v.Context); l != nil && s.prog.InSight(x.At.Func.Pkg) {
				add(leaving{at: x.At, err: x.Err, spelt: true, lookups: l})
			}
		}
	}
	for _, h := range s.handlers.all {
		if h.lookups == nil {
			continue
		}
		for _, r := range s.ownReturnsOf(h) {
			l := leaving{at: r.At, err: r.Err, spelt: r.Spelt, lookups: h.lookups}
			if h.framework != nil {
				l.returns = h.framework.Returns
			}
			add(l)
		}
	}
	for _, l := range all {
		if d := s.departure(l); d.Coding != HasCode {
			s.describeForFixes(&d, l)
			departures = append(departures, d)
		}
	}
	return departures
}

func (s *survey) departure(l *leaving) Departure {
	d := Departure{
		At: l.at.Pos(), Handler: s.prog.ShortName(l.at.Func), Through: l.lookups.name, Spelt: l.spelt, MayBeNil: l.err.Is(value.Zero), Input: true,
	}
	if l.returns != nil {
		d.Maker = l.returns.Maker
	}
	for _, one := range l.lookups.all {
		if one.Type != nil && one.Type.Coded() {
			d.Types = append(d.Types, one.Type.Name)
		}
	}
	var worst verdict
	for _, a := range l.err.Atoms() {
		if !a.IsError() {
			continue
		}
		v := s.judge(a, l, value.MaxDepth)
		d.Mixed = d.Mixed || v.coding == HasCode || v.coding == Unknown
		d.Input = d.Input && (v.coding != Raw || a.Source() == value.FromInput || a.Has(value.AboutInput))
		if cmp.Or(cmp.Compare(v.coding, worst.coding), v.tells(worst)) > 0 {
			worst = v
		}
	}
	if d.Coding = worst.coding; worst.err != nil {
		d.Origin, d.LostAt, d.Flattened = s.originOf(worst.err), worst.lostAt.Pos(), worst.flattened
		d.Rewrapable = worst.flattened && worst.inFormat && l.lookups.seesThrough()&value.Wrapped != 0
	}
	return d
}

// A verdict says whether one error has a code where it leaves.
type verdict struct {
	coding    Coding
	err       *value.Atom // the error, or for a flattened one its text
	lostAt    program.Site
	flattened bool
	inFormat  bool
}

// tells orders verdicts of one coding by how much their origin tells: a library's error more than a fixed text.
func (v verdict) tells(other verdict) int {
	if v.err == nil || other.err == nil {
		return 0
	}
	return cmp.Or(
		cmp.Compare(program.Order(v.err.Source() == value.FromLibrary), program.Order(other.err.Source() == value.FromLibrary)), other.err.OriginRank()-v.err.OriginRank(),
		-program.CompareSites(v.err.Origin(), other.err.Origin()), -cmp.Compare(v.err.Label(), other.err.Label()),
	)
}

func (s *survey) judge(a *value.Atom, l *leaving, depth int) verdict {
	through, found := l.lookups.finds(a)
	switch {
	case found && a.Flags()&value.AnyWrap&^through != 0:
		return verdict{coding: Lost, err: a, lostAt: a.WrappedAt()}
	case found || a.IsCoded() || a.Has(value.Sanitized):
		return verdict{}
	case a.Kind() == value.Object:
		return s.judgeWrapper(a, l, depth)
	}
	switch a.Source() {
	case value.FromParameter, value.FromNext, value.FromAttached, value.FromWrite, value.FromRPC:
		return verdict{}
	case value.FromContext:
		if l.returns != nil && l.returns.Contexts {
			return verdict{}
		}
	case value.FromUnknown, value.FromPanic:
		return verdict{coding: Unknown, err: a}
	case value.FromInput:
		// A responder that knows a library's errors most likely knows those of binding and validation.
		if slices.ContainsFunc(l.lookups.all, func(one interp.Lookup) bool { return one.Type != nil && interp.IsInputError(one.Type.Name) }) {
			return verdict{coding: Unknown, err: a}
		}
	case value.FromConstructor:
		if v, lost := s.flattenedIn(a, l); lost {
			return v
		}
	}
	if a.Has(value.Unproven) {
		return verdict{coding: Unknown, err: a}
	}
	return verdict{coding: Raw, err: a}
}

// flattenedIn looks in a plain error for the text of one that had a code.
func (s *survey) flattenedIn(a *value.Atom, l *leaving) (verdict, bool) {
	var lost *value.Atom
	for _, t := range s.dom.TaintsIn(cmp.Or(a.Inner(), s.dom.Bottom)).Atoms() {
		_, mapped := l.lookups.finds(t)
		isMappedSentinel := mapped && t.Label() != ""
		isForwardedStatus := t.Source() == value.FromRPC && l.returns != nil && l.returns.RPC
		hadCode := t.Source() == value.FromCodedError || isMappedSentinel || isForwardedStatus
		if hadCode && (lost == nil || program.CompareSites(t.Origin(), lost.Origin()) < 0) {
			lost = t
		}
	}
	if lost == nil || a.Label() != "" {
		return verdict{}, false
	}
	inFormat := a.Callee() != nil && a.Callee().Name == "fmt.Errorf" && !a.Has(value.AnyWrap) && lost.Conversion().Within(a.Origin()) && !lost.Has(value.Indirect)
	return verdict{coding: Lost, err: lost, lostAt: lost.Conversion(), flattened: true, inFormat: inFormat}, true
}

// judgeWrapper judges an error of a type with no code, which may hold one that has.
func (s *survey) judgeWrapper(a *value.Atom, l *leaving, depth int) verdict {
	if a.Source() != value.FromConstructor {
		return verdict{coding: map[bool]Coding{true: HasCode, false: Unknown}[a.Source().IsSymbolic()], err: a}
	}
	causes := s.dom.CausesOf(a)
	if causes == s.dom.Bottom || depth == 0 {
		return verdict{coding: Raw, err: a}
	}
	through := l.lookups.seesThrough()
	byUnwrap := through&value.Wrapped != 0 && a.Type().Method("Unwrap") != nil
	byCause := through&value.CauseWrapped != 0 && a.Type().Method("Cause") != nil
	sees := byUnwrap || byCause
	var worst verdict
	for _, cause := range causes.Atoms() {
		v := s.judge(cause, l, depth-1)
		if _, found := l.lookups.finds(cause); !sees && v.coding == HasCode && (found || cause.IsCoded()) {
			v = verdict{coding: Lost, err: cause, lostAt: a.Origin()}
		} else if !sees && v.coding == Unknown {
			v.coding = Raw
		}
		if cmp.Or(cmp.Compare(v.coding, worst.coding), v.tells(worst)) > 0 {
			worst = v
		}
	}
	return worst
}
