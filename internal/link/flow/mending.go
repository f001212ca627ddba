package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// describeForFixes adds to d what decides whether its errors can be given a code, and by which wrapper.
func (s *survey) describeForFixes(d *Departure, l *leaving) {
	for _, made := range s.wrappers.made {
		if _, found := l.lookups.finds(made); found {
			d.Known = append(d.Known, made.Type().Name)
		}
	}
	d.Sorts = slices.ContainsFunc(l.lookups.all, s.asksForLibrary)
	for _, a := range l.err.Atoms() {
		if !a.IsError() {
			continue
		}
		v := s.judge(a, l, value.MaxDepth)
		if v.coding != Raw {
			continue
		}
		raw := RawError{Origin: s.originOf(v.err), Source: sources[v.err.Source()], Sentinel: v.err.Label() != ""}
		if v.err.Has(value.AboutInput) && raw.Source == FromError {
			raw.Source = FromInput
		}
		d.Raws = append(d.Raws, raw)
	}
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
