package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// lookups is what some code asks of the errors that reach it.
type lookups struct {
	name   string // of the responder or framework
	all    []interp.Lookup
	builds bool // it builds the body and does not write it
	typed  bool // it takes a coded type, and so has nothing to look up
}

type paramKey struct {
	fn    *program.Function
	param int32
}

// responders holds the functions that answer with the error in one of their parameters.
type responders struct {
	byParam map[paramKey]*lookups // nil for a parameter that was looked at and makes no responder
	all     []paramKey            // in a fixed order
}

func (l *lookups) add(more ...interp.Lookup) {
	for _, one := range more {
		if !slices.Contains(l.all, one) {
			l.all = append(l.all, one)
		}
	}
}

// findsCodes reports whether any of the lookups is for a coded type.
func (l *lookups) findsCodes() bool {
	return slices.ContainsFunc(l.all, func(one interp.Lookup) bool { return one.Type != nil && one.Type.Coded() })
}

// finds reports whether a lookup asks for the error a, and which wrappers it sees through.
func (l *lookups) finds(a *value.Atom) (through value.Flags, found bool) {
	for _, one := range l.all {
		if one.AsksFor(a) {
			through, found = through|one.Through, true
		}
	}
	return through, found
}

// seesThrough returns the wrappers that the lookups of coded types see through.
func (l *lookups) seesThrough() value.Flags {
	through := value.Flags(0)
	for _, one := range l.all {
		if one.Type != nil && one.Type.Coded() {
			through |= one.Through
		}
	}
	return through
}

// lookupsOf gathers the lookups that events make of the symbolic errors which pass a test.
func lookupsOf(events []interp.Event, of func(*value.Atom) bool) *lookups {
	l := &lookups{}
	for _, ev := range events {
		if ev.Kind == interp.LookupEvent && of(ev.Subject) {
			l.add(ev.Lookup)
		}
	}
	return l
}

// paramLookups returns what fn asks of one of its parameters.
func (s *survey) paramLookups(key paramKey) *lookups {
	fn := key.fn
	args := s.interp.SymbolicArgs(fn)
	at := fn.ParamSite(key.param)
	args[key.param] = s.dom.Join(s.dom.Zero, s.dom.NewOpaqueError(value.FromParameter, value.Provenance{At: at}, 0).Value())
	ctx := s.interp.Enter(fn, args, nil)
	l := lookupsOf(slices.Concat(ctx.Out.Open, ctx.Closed), func(a *value.Atom) bool { return a.Origin() == at })
	l.name = s.prog.Display(fn.Pkg.Path, fn.Name)
	return l
}

// inferResponder returns the lookups of a function that is a responder for one of its parameters, or nil.
func (s *survey) inferResponder(key paramKey) *lookups {
	fn := key.fn
	root := s.interp.RootOf(fn)
	if !root.Out.Wrote && !buildsBody(fn) {
		return nil
	}
	t := fn.TypeOf(key.param)
	if n := s.prog.NamedType(fn.Pkg, fn.Regs[key.param]); n != nil && n.Coded() && t.Traits&ir.Error != 0 {
		target := s.interp.AssertableOf(fn.Pkg, fn.Regs[key.param])
		return &lookups{name: s.prog.Display(fn.Pkg.Path, fn.Name), all: []interp.Lookup{{Type: target}}, typed: true, builds: !root.Out.Wrote}
	}
	if t.Kind != ir.Interface && t.Kind != ir.Any {
		return nil
	}
	l := s.paramLookups(key)
	l.builds = !root.Out.Wrote
	if l.findsCodes() || len(l.all) > 0 && s.sendsCodes(root) {
		return l
	}
	return nil
}

// buildsBody reports whether the results of fn can be a body, or its parts: not just an error, a text or a yes.
func buildsBody(fn *program.Function) bool {
	for i := range fn.Results {
		if t := fn.ResultType(i); t.Kind == ir.Bool || t.Traits&ir.Error != 0 {
			return false
		}
	}
	return len(fn.Results) > 1 || len(fn.Results) == 1 && (fn.ResultType(0).Kind == ir.Struct || fn.ResultType(0).Kind == ir.List)
}

// sendsCodes reports whether a context answers with one of several codes, as one that maps sentinels to codes does.
func (s *survey) sendsCodes(c *interp.Context) bool {
	var codes []*value.Atom
	for _, ev := range slices.Concat(c.Out.Open, c.Closed) {
		if ev.Kind == interp.ReplyEvent && ev.Subject.Source() == value.FromCode && !slices.Contains(codes, ev.Subject) {
			codes = append(codes, ev.Subject)
		} else if ev.Kind == interp.ReplyEvent && ev.Subject.Source() == value.FromCodedError && !ev.Subject.Origin().IsValid() {
			return true // it is read from a registry
		}
	}
	return len(codes) > 1
}

// findResponders looks at every function that takes an error and has a response at hand, or may build a body.
func (s *survey) findResponders() responders {
	found := responders{byParam: map[paramKey]*lookups{}}
	add := func(key paramKey) {
		if _, known := found.byParam[key]; known {
			return
		}
		if found.byParam[key] = s.inferResponder(key); found.byParam[key] != nil {
			found.all = append(found.all, key)
		}
	}
	contexts := s.contextsSeen()
	for _, c := range contexts {
		if mayRespond(c.Func) {
			for _, p := range c.Func.ErrorParams() {
				add(paramKey{c.Func, p})
			}
		}
	}
	// One that takes an empty interface shows itself only by being given an error.
	for _, c := range contexts {
		for _, x := range c.Exits {
			if x.Kind == interp.ToFunction {
				add(paramKey{x.Func, x.Param})
			}
		}
	}
	return found
}

// mayRespond reports whether fn takes an error, and has a response at hand or asks which error it has.
func mayRespond(fn *program.Function) bool {
	if fn.Literal && !fn.TakesRequest() {
		return false
	}
	return fn.TakesError && (fn.Serves || fn.TestsError)
}

func (s *survey) describeResponders() (described []Responder) {
	for _, key := range s.responders.all {
		l := s.responders.byParam[key]
		if l.typed && l.builds {
			continue
		}
		r := Responder{Name: l.name, Pos: program.Site{Func: key.fn}.Pos(), Unwraps: l.seesThrough()&value.Wrapped != 0, Builds: l.builds, Typed: l.typed}
		for _, one := range l.all {
			name := one.Sentinel
			if one.Type != nil {
				name = one.Type.Name
			}
			if name != "" && name != "error" && !slices.Contains(r.Finds, s.prog.Shorten(name)) {
				r.Finds = append(r.Finds, s.prog.Shorten(name))
			}
		}
		described = append(described, r)
	}
	return described
}
