package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// describeForFixes adds to d what decides whether its errors can be given a code, and by which wrapper. all holds
// l and the other ways in which the errors at its exit are answered.
func (s *survey) describeForFixes(d *Departure, l *leaving, all []*leaving) {
	for _, made := range s.wrappers.made {
		if s.isKnownTo(l, made) {
			d.Known = append(d.Known, made.Type().Name)
		}
	}
	d.Sorts = slices.ContainsFunc(l.lookups.all, s.asksForLibrary)
	d.GivenStatus, d.Reveals = isGivenStatus(l.lookups.by), s.revealsAt(d, l, all)
	d.Refusals, d.BlamesClient = s.refusalsOf(l.lookups)
	d.HidesRaw = !d.Reveals.Unseen && !slices.ContainsFunc(all, s.maySendRawText)
	for _, a := range l.err.Atoms() {
		if !a.IsError() {
			continue
		}
		v := s.judge(a, l, value.MaxDepth)
		if v.coding != Raw {
			continue
		}
		raw := s.describeRaw(v.err)
		if v.err.Has(value.Reading) && !d.Input {
			raw.Source = FromError
		}
		d.Raws = append(d.Raws, raw)
	}
}

// isKnownTo reports whether the code that answers l finds the code of the error made: in that error, or in one that it
// holds and hands out, as through a method As.
func (s *survey) isKnownTo(l *leaving, made *value.Atom) bool {
	isFound := func(a *value.Atom) bool {
		_, found := l.lookups.finds(a)
		return found && a.IsError() && !a.Source().IsSymbolic()
	}
	if _, found := l.lookups.finds(made); found {
		return true
	}
	return made.Value().Holds(value.HasError, isFound) && s.judge(made, l, value.MaxDepth).coding == HasCode
}

func (s *survey) describeRaw(a *value.Atom) RawError {
	raw := RawError{Origin: s.originOf(a), Source: sources[a.Source()], Sentinel: a.Label() != ""}
	if a.Has(value.AboutInput) && raw.Source == FromError {
		raw.Source = FromInput
	}
	if a.Type() != nil {
		raw.Type = a.Type().Name
	}
	return raw
}

// errorsHandedTo returns the errors with no code that handlers return to the chains which hold the stage fn.
func (s *survey) errorsHandedTo(fn *program.Function) (handed []RawError) {
	holdsStage := func(ch *chain) bool {
		return slices.ContainsFunc(ch.stages, func(stage *respond.Stage) bool { return stage.Func == fn })
	}
	for _, x := range s.exits {
		if x.returned == nil || !slices.ContainsFunc(x.chains, holdsStage) {
			continue
		}
		for _, a := range x.err.Atoms() {
			if a.IsError() && !a.IsCoded() && !a.Source().IsSymbolic() {
				handed = append(handed, s.describeRaw(a))
			}
		}
	}
	return handed
}

// maySendRawText reports whether the client may get the text of the raw errors in l.
func (s *survey) maySendRawText(l *leaving) bool {
	return len(l.chains) == 0 || slices.ContainsFunc(l.chains, s.sendsRawText)
}

// isGivenStatus reports whether a chain ends in a responder whose callers choose the status. ch may be nil.
func isGivenStatus(ch *chain) bool {
	if ch == nil || ch.stages[len(ch.stages)-1].Role != respond.Responder {
		return false
	}
	fn := ch.stages[len(ch.stages)-1].Func
	for i := fn.FirstParam(); i < fn.Params; i++ {
		if fn.TypeOf(i).Kind == ir.Int {
			return true
		}
	}
	return false
}

// refusalsOf returns the coded types to which the code that asks l gives a 4xx whatever they hold, and whether it finds no others.
func (s *survey) refusalsOf(l *lookups) (refusals []string, isAll bool) {
	var found []*program.Named
	for _, one := range l.all {
		if one.Type != nil && one.Type.Coded() && one.Type.Named != nil && one.Type.Named.Kind != ir.Interface {
			found = append(found, one.Type.Named)
		}
	}
	for _, made := range s.wrappers.made {
		if _, isFound := l.finds(made); isFound {
			found = append(found, made.Type())
		}
	}
	if l.by == nil || len(found) == 0 {
		return nil, false
	}
	mayBeOther := func(status *value.Atom) bool { return !status.IsExact() || status.Lo() < 400 || status.Lo() >= 500 }
	for _, n := range found {
		// A panic, as for a body that cannot be encoded, is no answer to the error.
		paths := slices.DeleteFunc(slices.Clone(s.run(l.by, s.errorOfType(n).Value()).Paths), func(p *interp.Path) bool { return p.Panic != nil })
		if status := s.runner.StatusOf(paths); status != s.dom.Bottom && !slices.ContainsFunc(status.Atoms(), mayBeOther) {
			refusals = append(refusals, n.Name)
		}
	}
	return refusals, len(refusals) == len(found)
}

// asksForLibrary reports whether a lookup is for a sentinel or an uncoded type of a library that is not read. A request
// that is cancelled gets no answer, so the errors of a context do not count.
func (s *survey) asksForLibrary(l interp.Lookup) bool {
	name := l.Sentinel
	if l.Type != nil && !l.Type.Coded() {
		name = l.Type.Name
	}
	pkg := program.PackageOf(name)
	return pkg != "" && pkg != "context" && s.prog.PackageAt(pkg) == nil
}
