package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
)

func (s *survey) describeResponders() (described []Responder) {
	for _, key := range s.responders.all {
		if l := s.responders.byParam[key]; !l.typed || !l.builds {
			described = append(described, s.describeLookups(key.Func, l))
		}
	}
	return described
}

// describeSteps lists the middleware and the interceptors that act on errors, once for each framework.
func (s *survey) describeSteps() (described []Step) {
	for _, ch := range s.traffic.all {
		for _, c := range s.policyOf(ch).stages {
			if c.Stage.Role != respond.Middleware || c.Adapts || ch.framework() == nil || len(c.asked.all) == 0 && !s.changes(c) {
				continue
			}
			d := Step{Responder: s.describeLookups(c.Stage.Func, c.asked), Framework: ch.framework().Name, Returns: c.Stage.Func.ReturnsError()}
			if d.Returns {
				holdsIt := func(p *interp.Path) bool { return p.Err != nil && p.Err.HoldsOrigin(s.probe.Origin()) }
				d.Masks = !slices.ContainsFunc(s.run(s.known.with(c.Stage), s.probe.Value()).Paths, holdsIt)
			}
			if !slices.ContainsFunc(described, func(other Step) bool { return other.Pos == d.Pos && other.Framework == d.Framework }) {
				described = append(described, d)
			}
		}
	}
	return described
}

func (s *survey) describeLookups(fn *program.Function, l *lookups) Responder {
	r := Responder{
		Name: l.name, Pos: program.Site{Func: fn}.Pos(), Unwraps: l.seesThrough()&value.Wrapped != 0,
		Builds: l.builds, Typed: l.typed, StatusOnly: l.statusOnly,
	}
	for _, one := range l.all {
		name := one.Sentinel
		if one.Type != nil {
			name = one.Type.Name
		}
		if name != "" && name != "error" && !slices.Contains(r.Finds, s.prog.Shorten(name)) {
			r.Finds = append(r.Finds, s.prog.Shorten(name))
		}
	}
	return r
}
