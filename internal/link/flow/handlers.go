package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A handler is a function that returns its error to a framework or to an adapter.
type handler struct {
	fn *function
	*answering
}

// answering says what becomes of the errors that handlers return.
type answering struct {
	framework *framework.Framework // nil behind an adapter
	lookups   *lookups             // nil where nothing is known to look codes up
	// decided is set where the project's own code says what a raw error shows, or may do so out of sight.
	decided bool
	// handlers are the project's error handlers, with the parameter that takes the error.
	handlers []paramKey
}

// nextOf returns the framework whose next handler fn is given or has captured, if it returns an error.
func (e *engine) nextOf(fn *function) *framework.Framework {
	if !fn.returnsError() {
		return nil
	}
	for i := range fn.Params + fn.Captured {
		if served := framework.OfNext(fn.typeOf(i).Name); served != nil && served.Returns.RPC {
			return served
		}
	}
	return nil
}

// frameworkOf returns the framework that fn has the signature of a handler of, with an error as its last result.
func (s *survey) frameworkOf(fn *function) *framework.Framework {
	if !fn.returnsError() || fn.resultType(len(fn.Results)-1).Kind != ir.Interface {
		return nil
	}
	if served := s.wiring().served[fn.Name]; served != nil {
		return served
	}
	if served := s.nextOf(fn); served != nil && s.isRegistered(fn) {
		return served
	}
	own := fn.Params - fn.firstParam()
	for i := fn.firstParam(); i < fn.Params; i++ {
		served := framework.OfContext(fn.typeOf(i).Name)
		if served == nil || served.Returns == nil {
			continue
		}
		isRPC := served.Returns.RPC && own > 1 && fn.typeOf(fn.firstParam()).Name == "context.Context"
		if isRPC && (fn.Method && fn.Exported || s.isRegistered(fn)) || own == 1 && len(fn.Results) == 1 && s.isRegistered(fn) {
			return served
		}
	}
	return nil
}

// hasErrorHandler reports whether the project installs an error handler in a framework.
func (e *engine) hasErrorHandler(served *framework.Framework) bool {
	has, known := e.installed[served]
	if !known {
		has = slices.ContainsFunc(served.ErrorHandlers, func(slot string) bool { return len(e.wiring().stored[slot]) > 0 })
		e.installed[served] = has
	}
	return has
}

// contextsSeen returns every context that may show how errors are answered.
func (s *survey) contextsSeen() []*context {
	contexts := slices.Clone(s.plumbing)
	for _, v := range s.visits {
		if !v.again {
			contexts = append(contexts, v.context)
		}
	}
	return contexts
}

// servedBy is a framework in some of the program's commands.
type servedBy struct {
	framework *framework.Framework
	mains     string
}

// answeringOf returns what becomes of the errors that handlers in k return to a framework.
func (s *survey) answeringOf(served *framework.Framework, k *pkg) *answering {
	if a := s.frameworks[servedBy{served, k.mains}]; a != nil {
		return a
	}
	a := &answering{framework: served, lookups: &lookups{name: served.Name}, decided: s.hasErrorHandler(served)}
	s.frameworks[servedBy{served, k.mains}] = a
	a.handlers = s.errorHandlersOf(served)
	for _, key := range a.handlers {
		l := s.paramLookups(key)
		a.lookups.name = l.name
		a.lookups.add(l.all...)
	}
	if !a.decided && s.input.Unit != "" && len(served.Servers) > 0 {
		// The server, and any error handler with it, may be made in a package that imports this one.
		a.decided = !slices.ContainsFunc(served.Servers, func(name string) bool { return s.wiring().calls[name] > 0 })
	}
	s.addMiddleware(a, k)
	if served.Returns != nil && (len(a.handlers) == 0 || !a.lookups.findsCodes()) {
		for _, own := range served.Errors {
			l := lookup{typ: &assertable{Type: &ir.Type{Name: own.Name, Traits: ir.Error | ir.Coded}, named: s.modelType(own.Name)}}
			if served.Returns.Unwraps || a.decided && len(a.handlers) == 0 {
				l.through = anyWrap
			}
			a.lookups.add(l)
		}
	}
	return a
}

// errorHandlersOf returns the functions that the project installs as a framework's error handler.
func (s *survey) errorHandlersOf(served *framework.Framework) []paramKey {
	var handlers []paramKey
	for _, slot := range served.ErrorHandlers {
		if len(s.wiring().stored[slot]) == 0 {
			continue
		}
		for _, a := range s.storedIn(slot).atoms {
			if a.kind != closure || a.callee.fn == nil {
				continue
			}
			if params := a.callee.fn.errorParams(); len(params) > 0 {
				handlers = append(handlers, paramKey{a.callee.fn, params[0]})
			}
		}
	}
	return handlers
}

// addMiddleware adds what the project's middleware and interceptors do with the error of the next handler.
func (s *survey) addMiddleware(a *answering, k *pkg) {
	isNext := func(x *atom) bool {
		return x.cause.standsIn() && x.cause != parameter && sameFamily(framework.Named(x.str), a.framework)
	}
	for _, c := range s.contextsSeen() {
		if len(c.closed)+len(c.handed) == 0 || !linkedWith(k, c.fn.pkg) {
			continue
		}
		l := lookupsOf(c.closed, isNext)
		isRPC := a.framework.Returns != nil && a.framework.Returns.RPC
		if (c.out.wrote || isRPC && c.fn.returnsError()) && len(l.all) > 0 {
			a.lookups.add(l.all...)
			if a.framework.Attached != "" {
				a.lookups.name = s.display(c.fn.pkg.Path, c.fn.Name)
			}
		}
		if !slices.ContainsFunc(c.handed, isNext) || !c.fn.returnsError() || !c.out.returns || len(l.all) == 0 && !isRPC {
			continue
		}
		passes := slices.ContainsFunc(c.out.results[len(c.out.results)-1].atoms, func(x *atom) bool { return x.kind == failure && isNext(x) })
		a.decided = a.decided || !passes
	}
}

// sameFamily reports whether the middleware of one framework stands before the handlers of another.
func sameFamily(a, b *framework.Framework) bool {
	return a == b || a == framework.Kratos && b == framework.GRPC
}

func (s *survey) addHandler(fn *function, a *answering) {
	if known := s.handlers[fn]; known == nil {
		h := &handler{fn, a}
		s.handlers[fn] = h
		s.handling = append(s.handling, h)
	} else if known.lookups == nil {
		known.answering = a
	} else if known.framework == nil && a.framework == nil && a.lookups != nil && a.lookups != known.lookups {
		// It fits several adapters, so a code that any of them finds will do.
		either := &lookups{name: known.lookups.name, all: slices.Clone(known.lookups.all)}
		either.add(a.lookups.all...)
		known.answering = &answering{lookups: either, decided: true}
	}
}

// findHandlers finds the functions whose returned errors leave them.
func (s *survey) findHandlers() {
	bySignature := map[uint64][]*function{}
	for _, k := range s.packages {
		if !s.inSight(k) {
			continue
		}
		for _, fn := range k.functions() {
			if s.wiring().onlyDebugs(fn.Name) {
				continue
			}
			if served := s.frameworkOf(fn); served != nil {
				s.addHandler(fn, s.answeringOf(served, k))
			} else if fn.returnsError() && fn.takesRequest() && fn.Sig != 0 && s.isRegistered(fn) {
				bySignature[fn.Sig] = append(bySignature[fn.Sig], fn)
			}
		}
	}
	adapt := func(standIn *atom, a *answering) {
		if standIn.conv.fn != nil {
			s.addHandler(standIn.conv.fn, a)
		}
		for _, fn := range bySignature[uint64(standIn.lo)] {
			s.addHandler(fn, a)
		}
	}
	for _, c := range s.contextsSeen() {
		for _, standIn := range c.handed {
			if a := s.adapterOf(c, standIn); a != nil {
				adapt(standIn, a)
			}
		}
	}
	// A handler that returns the error of another makes that one a handler of the same kind.
	for i := 0; i < len(s.handling); i++ {
		h := s.handling[i]
		for _, r := range s.returnsOf(h.fn) {
			for _, a := range r.err.atoms {
				if a.kind == failure && a.cause == next {
					adapt(a, h.answering)
				}
			}
		}
	}
	s.countHandlers()
}

// adapterOf returns what the context c does with the error of a handler that it calls, or nil if it does not answer.
func (s *survey) adapterOf(c *context, standIn *atom) *answering {
	if standIn.str != "" {
		return nil
	}
	same := func(a *atom) bool { return a.origin == standIn.origin }
	for _, x := range c.exits {
		if slices.ContainsFunc(x.err.atoms, same) {
			if l := s.lookupsAt(x, c); l != nil {
				return &answering{lookups: l, decided: true}
			}
		}
	}
	if !c.out.wrote {
		return nil
	}
	a := &answering{decided: true}
	if l := lookupsOf(c.closed, same); l.findsCodes() {
		l.name, a.lookups = s.display(c.fn.pkg.Path, c.fn.Name), l
	}
	return a
}

// ownReturnsOf is returnsOf without those that pass on the error of another handler, which answers for it.
func (s *survey) ownReturnsOf(h *handler) []returned {
	return slices.DeleteFunc(slices.Clone(s.returnsOf(h.fn)), func(r returned) bool {
		other := s.handlers[r.callee]
		return other != nil && other.framework == h.framework && !r.callee.generated() && s.wiring().taken[r.callee.Name]
	})
}

// returnsOf returns the return statements of a handler, as it runs for a caller that is not known.
func (s *survey) returnsOf(fn *function) []returned {
	if !s.inSight(fn.pkg) {
		return nil
	}
	if !fn.Literal {
		return s.rootOf(fn).returned
	}
	if s.literals == nil {
		s.literals = map[*function][]returned{}
		for _, v := range s.visits {
			if v.ends && v.fn.Literal {
				s.literals[v.fn] = append(s.literals[v.fn], v.returned...)
			}
		}
	}
	return s.literals[fn]
}

func (s *survey) countHandlers() {
	for _, k := range s.packages {
		if !s.inSight(k) {
			continue
		}
		for _, fn := range k.functions() {
			if fn.generated() {
				continue
			}
			if h := s.handlers[fn]; h != nil && h.framework != nil {
				s.result.Handlers[h.framework.Name]++
			} else if h != nil {
				s.result.Handlers["the project's adapter"]++
			} else if len(fn.Results) == 0 && s.isEntry(fn) {
				s.result.Handlers[contextFramework(fn).Name]++
			}
		}
	}
}

func contextFramework(fn *function) *framework.Framework {
	for i := range fn.Params {
		if served := framework.OfContext(fn.typeOf(i).Name); served != nil {
			return served
		}
	}
	return framework.HTTP
}
