package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

func (s *survey) describeResponders() (described []Responder) {
	for _, key := range s.responders.all {
		if l := s.responders.byParam[key]; !l.typed || !l.builds {
			described = append(described, s.describeLookups(key.fn, l))
		}
	}
	return described
}

// describeSteps lists the middleware and the interceptors that act on errors, once for each framework.
func (s *survey) describeSteps() (described []Step) {
	seen := map[*step]bool{}
	for _, w := range s.routes.all {
		for _, st := range slices.Concat(w.interceptors, w.writers) {
			if w.framework == nil || st.context == nil || seen[st] {
				continue
			}
			seen[st] = true
			d := Step{Responder: s.describeLookups(st.function(), st.lookups), Framework: w.framework.Name, Returns: slices.Contains(w.interceptors, st)}
			if probe := s.rawProbe(st); d.Returns {
				out := s.run(st, probe.Value()).Out()
				d.Masks = out.Returns && !out.Results[len(out.Results)-1].HoldsOrigin(probe.Origin())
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
