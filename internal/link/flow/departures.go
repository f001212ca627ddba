package flow

import (
	"cmp"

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
		if l := s.answeringOf(x.Framework, x.At.Func.Pkg).lookups; l.findsCodes() && s.hasCodesFor(x.Framework, l) {
			return l
		}
	case interp.ToReader:
		return s.readingOf(x.Reader).lookups
	case interp.ToFunction:
		if l := s.responders.byParam[paramKey{x.Func, x.Param}]; l != nil && !l.typed && (!l.builds || s.answersWith(x.Func, c)) {
			return l
		}
	}
	return nil
}

// answersWith reports whether the context c answers with the body that builder makes of an error.
func (s *survey) answersWith(builder *program.Function, c *interp.Context) bool {
	answers := c.Wrote || s.interp.ServedBy(c.Func) != nil
	return answers && s.responders.written[builtFor{builder, c.Func}] && !s.givesCodedValue(builder, c)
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
	for _, v := range s.telling {
		for _, x := range v.Exits {
			if l := s.lookupsAt(x, v.Context); l != nil && s.prog.InSight(x.At.Func.Pkg) {
				add(leaving{at: x.At, err: x.Err, spelt: x.Kind != interp.ToReader, lookups: l})
			}
		}
	}
	for _, h := range s.handlers.all {
		if h.lookups == nil || h.framework != nil && !s.hasCodesFor(h.framework, h.lookups) {
			continue
		}
		for _, r := range s.ownReturnsOf(h) {
			if r.Late && h.framework == nil {
				continue
			}
			l := leaving{at: r.At, err: r.Err, spelt: r.Spelt, lookups: h.lookups}
			if h.framework != nil {
				l.returns = s.prog.ReturnsOf(h.framework)
			}
			add(l)
		}
	}
	for _, l := range all {
		if d := s.departure(l); d.Coding == Lost || d.Coding != HasCode && s.wantsCodes(l.lookups) {
			s.describeForFixes(&d, l)
			departures = append(departures, d)
		}
	}
	return departures
}

// wantsCodes reports whether a raw error is a fault where it meets l. With no codes to give, it is one only if the
// project has types that would have chosen a status, and the client gets the error's text for lack of one.
func (s *survey) wantsCodes(l *lookups) bool {
	return !l.statusOnly || l.findsDeclared() && s.sendsRawText(l.by)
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
		if v.err != nil {
			d.Origins = append(d.Origins, s.originOf(v.err), s.originOf(a))
		}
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
