package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// lookups is what some code asks of the errors that reach it.
type lookups struct {
	name   string // of the responder or framework
	all    []lookup
	builds bool // it builds the body and does not write it
	typed  bool // it takes a coded type, and so has nothing to look up
}

type paramKey struct {
	fn    *function
	param int32
}

func (l *lookups) add(more ...lookup) {
	for _, one := range more {
		if !slices.Contains(l.all, one) {
			l.all = append(l.all, one)
		}
	}
}

// findsCodes reports whether any of the lookups is for a coded type.
func (l *lookups) findsCodes() bool {
	return slices.ContainsFunc(l.all, func(one lookup) bool { return one.typ != nil && one.typ.coded() })
}

// finds reports whether a lookup asks for the error a, and which wrappers it sees through.
func (l *lookups) finds(a *atom) (through flags, found bool) {
	for _, one := range l.all {
		if a.label != "" && (one.sentinel == a.label || one.sentinel == packageOf(a.label)+anySentinel) || one.typ != nil && a.typ != nil && one.typ.matches(a.typ) {
			through, found = through|one.through, true
		}
	}
	return through, found
}

func (t *assertable) matches(n *named) bool {
	switch {
	case !t.isInterface():
		return t.named == n
	case !t.coded():
		return false
	case n.decl == nil:
		return n.kind == ir.Interface || n.model != nil && t.asksOnly("Error", "GRPCStatus", "StatusCode")
	}
	return implements(n, t.methods)
}

// seesThrough returns the wrappers that the lookups of coded types see through.
func (l *lookups) seesThrough() flags {
	through := flags(0)
	for _, one := range l.all {
		if one.typ != nil && one.typ.coded() {
			through |= one.through
		}
	}
	return through
}

// lookupsOf gathers the lookups that events make of the stand-ins which pass a test.
func lookupsOf(events []event, of func(*atom) bool) *lookups {
	l := &lookups{}
	for _, ev := range events {
		if ev.kind == lookupEvent && of(ev.subject) {
			l.add(ev.lookup)
		}
	}
	return l
}

// paramLookups returns what fn asks of one of its parameters.
func (s *survey) paramLookups(key paramKey) *lookups {
	fn := key.fn
	args := s.standIns(fn)
	at := site{fn, -key.param - 1}
	args[key.param] = s.join(s.zero, s.of(traits{kind: failure, cause: parameter, origin: at}))
	ctx := s.enter(fn, args, nil)
	l := lookupsOf(slices.Concat(ctx.out.open, ctx.closed), func(a *atom) bool { return a.origin == at })
	l.name = s.display(fn.pkg.Path, fn.Name)
	return l
}

// responderOf returns the lookups of a function that is a responder for one of its parameters, or nil.
func (s *survey) responderOf(key paramKey) *lookups {
	l, known := s.responders[key]
	if !known {
		l = s.inferResponder(key)
		s.responders[key] = l
		if l != nil {
			s.responding = append(s.responding, key)
		}
	}
	return l
}

func (s *survey) inferResponder(key paramKey) *lookups {
	fn := key.fn
	root := s.rootOf(fn)
	if !root.out.wrote && !buildsBody(fn) {
		return nil
	}
	t := fn.typeOf(key.param)
	if n := s.namedType(fn.pkg, fn.Regs[key.param]); n != nil && n.coded() && t.Traits&ir.Error != 0 {
		target := &assertable{t, n, fn.pkg.Flow.MethodSets[t.Methods]}
		return &lookups{name: s.display(fn.pkg.Path, fn.Name), all: []lookup{{typ: target}}, typed: true, builds: !root.out.wrote}
	}
	if t.Kind != ir.Interface && t.Kind != ir.Any {
		return nil
	}
	l := s.paramLookups(key)
	l.builds = !root.out.wrote
	if l.findsCodes() || len(l.all) > 0 && s.sendsCodes(root) {
		return l
	}
	return nil
}

// buildsBody reports whether the results of fn can be a body, or its parts: not just an error, a text or a yes.
func buildsBody(fn *function) bool {
	for i := range fn.Results {
		if t := fn.resultType(i); t.Kind == ir.Bool || t.Traits&ir.Error != 0 {
			return false
		}
	}
	return len(fn.Results) > 1 || len(fn.Results) == 1 && (fn.resultType(0).Kind == ir.Struct || fn.resultType(0).Kind == ir.List)
}

// sendsCodes reports whether a context answers with one of several codes, as one that maps sentinels to codes does.
func (s *survey) sendsCodes(c *context) bool {
	var codes []*atom
	for _, ev := range slices.Concat(c.out.open, c.closed) {
		if ev.kind == replyEvent && ev.subject.cause == sentCode && !slices.Contains(codes, ev.subject) {
			codes = append(codes, ev.subject)
		} else if ev.kind == replyEvent && ev.subject.cause == codedText && !ev.subject.origin.valid() {
			return true // it is read from a registry
		}
	}
	return len(codes) > 1
}

// findResponders looks at every function that takes an error and has a response at hand, or may build a body.
func (s *survey) findResponders() {
	consider := func(fn *function) {
		if fn.layout == nil || !fn.takesError || !fn.serves && !fn.testsError || fn.Literal && !fn.takesRequest() {
			return
		}
		for _, p := range fn.errorParams() {
			s.responderOf(paramKey{fn, p})
		}
	}
	for _, c := range s.plumbing {
		consider(c.fn)
	}
	for _, v := range s.visits {
		consider(v.fn)
	}
	for _, key := range s.responding {
		l := s.responders[key]
		if l.typed && l.builds {
			continue
		}
		r := Responder{Name: l.name, Pos: site{fn: key.fn}.pos(), Unwraps: l.seesThrough()&wrapped != 0, Builds: l.builds, Typed: l.typed}
		for _, one := range l.all {
			name := one.sentinel
			if one.typ != nil {
				name = one.typ.Name
			}
			if name != "" && name != "error" && !slices.Contains(r.Finds, s.shorten(name)) {
				r.Finds = append(r.Finds, s.shorten(name))
			}
		}
		s.result.Responders = append(s.result.Responders, r)
	}
}
