package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A handler is a function that returns its error to a framework or to an adapter.
type handler struct {
	fn *program.Function
	*answering
}

// handlers holds the functions whose returned errors leave them.
type handlers struct {
	byFunc map[*program.Function]*handler
	all    []*handler // in a fixed order
	unions map[[2]*answering]*answering
}

// answering says what becomes of the errors that handlers return.
type answering struct {
	framework *framework.Framework // nil behind an adapter
	lookups   *lookups             // nil where nothing is known to look codes up
	// decided is set where the project's own code says what a raw error shows, or may do so out of sight.
	decided bool
	// handlers are the project's error handlers, with the parameter that takes the error.
	handlers []paramKey

	interceptors, writers []*step
	ways                  map[bool]*way // for streams, and for the rest
}

// frameworkOf returns the framework that fn has the signature of a handler of, with an error as its last result.
func (s *survey) frameworkOf(fn *program.Function) *framework.Framework {
	if !fn.ReturnsError() || fn.ResultType(len(fn.Results)-1).Kind != ir.Interface {
		return nil
	}
	if served := s.interp.ServedBy(fn); served != nil && served.Returns != nil {
		return served
	}
	if served := s.prog.NextOf(fn); served != nil && s.isRegistered(fn) {
		return served
	}
	own := fn.Params - fn.FirstParam()
	for i := fn.FirstParam(); i < fn.Params; i++ {
		served := framework.OfContext(fn.TypeOf(i).Name)
		if served == nil || served.Returns == nil || len(served.Next) == 0 { // without Next, its context comes with no error
			continue
		}
		isRPC := served.Returns.RPC && own > 1 && fn.TypeOf(fn.FirstParam()).Name == "context.Context"
		isServiceMethod := isRPC && fn.Method && fn.Exported
		fits := isRPC || own == 1 && len(fn.Results) == 1
		if isServiceMethod || fits && s.isRegistered(fn) {
			return served
		}
	}
	return nil
}

// contextsSeen returns every context that may show how errors are answered.
func (s *survey) contextsSeen() []*interp.Context { return s.contextsOf(s.visits) }

// contextsOf returns the contexts that are out of sight, and then those of some visits.
func (s *survey) contextsOf(visits []visit) []*interp.Context {
	contexts := append(make([]*interp.Context, 0, len(s.outOfSight)+len(visits)), s.outOfSight...)
	for _, v := range visits {
		if !v.again {
			contexts = append(contexts, v.Context)
		}
	}
	return contexts
}

func (hs *handlers) add(fn *program.Function, a *answering) {
	if known := hs.byFunc[fn]; known == nil {
		h := &handler{fn, a}
		hs.byFunc[fn] = h
		hs.all = append(hs.all, h)
	} else if known.lookups == nil {
		known.answering = a
	} else if known.framework == nil && a.framework == nil && a.lookups != nil && a.lookups != known.lookups {
		known.answering = hs.either(known.answering, a)
	}
}

// either returns what becomes of the errors of a handler that fits two adapters: a code that any of them finds will do.
// Many handlers fit the same two, and middleware hands its adapters on to the handlers behind it, so the results are
// shared, and no adapter is in one twice.
func (hs *handlers) either(a, b *answering) *answering {
	pair := [2]*answering{a, b}
	if hs.unions[pair] != nil {
		return hs.unions[pair]
	}
	union := a
	added := slices.DeleteFunc(slices.Clone(b.writers), func(st *step) bool { return slices.Contains(a.writers, st) })
	if len(added) > 0 {
		l := &lookups{name: a.lookups.name, all: slices.Clone(a.lookups.all), by: a.lookups.by, statusOnly: a.lookups.statusOnly && b.lookups.statusOnly}
		l.add(b.lookups.all...)
		union = &answering{lookups: l, decided: true, writers: slices.Concat(a.writers, added)}
	}
	hs.unions[pair] = union
	return union
}

// findHandlers finds the functions whose returned errors leave them.
func (s *survey) findHandlers() handlers {
	found := handlers{byFunc: map[*program.Function]*handler{}, unions: map[[2]*answering]*answering{}}
	bySignature := map[uint64][]*program.Function{}
	for _, k := range s.prog.Packages {
		if !s.prog.InSight(k) {
			continue
		}
		for _, fn := range k.Functions() {
			if s.prog.Wiring().OnlyDebugs(fn.Name) {
				continue
			}
			if served := s.frameworkOf(fn); served != nil {
				found.add(fn, s.answeringOf(served, k))
			} else if fn.ReturnsError() && fn.TakesRequest() && s.isRegistered(fn) {
				for _, sig := range s.prog.SignaturesOf(fn) {
					bySignature[sig] = append(bySignature[sig], fn)
				}
			}
		}
	}
	// What an adapter is seen to call is not also matched with others by its signature.
	isCalled := map[*program.Function]bool{}
	for _, c := range s.contextsOf(s.telling) {
		for _, symbolic := range c.Handed {
			if fn := symbolic.Handler().Func; fn != nil && !isCalled[fn] {
				a := s.adapterOf(c, symbolic)
				isCalled[fn] = a != nil && a.lookups != nil
			}
		}
	}
	adapt := func(symbolic *value.Atom, a *answering) {
		if fn := symbolic.Handler().Func; fn != nil {
			found.add(fn, a)
		}
		for _, fn := range bySignature[symbolic.Handler().Sig] {
			if !isCalled[fn] {
				found.add(fn, a)
			}
		}
	}
	for _, c := range s.contextsOf(s.telling) {
		for _, symbolic := range c.Handed {
			if a := s.adapterOf(c, symbolic); a != nil {
				adapt(symbolic, a)
			}
		}
	}
	// A handler that returns the error of another makes that one a handler of the same kind.
	for i := 0; i < len(found.all); i++ {
		h := found.all[i]
		for _, r := range s.returnsOf(h.fn) {
			for _, a := range r.Err.Atoms() {
				if a.Kind() == value.Opaque && a.Source() == value.FromNext {
					adapt(a, h.answering)
				}
			}
		}
	}
	return found
}

// adapterOf returns what the context c does with the error of a handler that it calls, or nil if it does not answer.
func (s *survey) adapterOf(c *interp.Context, symbolic *value.Atom) *answering {
	if symbolic.Handler().Framework != nil {
		return nil
	}
	same := func(a *value.Atom) bool { return a.Origin() == symbolic.Origin() }
	adapter := &step{lookups: lookupsOf(c.Closed, same), context: c, symbolic: symbolic}
	a := &answering{decided: true, writers: []*step{adapter}}
	for _, x := range c.Exits {
		if slices.ContainsFunc(x.Err.Atoms(), same) {
			if a.lookups = s.lookupsAt(x, c); a.lookups != nil {
				return a
			}
		}
	}
	if !c.Wrote {
		return nil
	}
	if adapter.lookups.name = s.prog.Display(c.Func.Pkg.Path, c.Func.Name); s.answersByError(adapter, c) {
		a.lookups = adapter.lookups
	}
	return a
}

// ownReturnsOf is returnsOf without those that pass on the error of another handler, which answers for it.
func (s *survey) ownReturnsOf(h *handler) []interp.Returned {
	return slices.DeleteFunc(slices.Clone(s.returnsOf(h.fn)), func(r interp.Returned) bool {
		other := s.handlers.byFunc[r.Callee]
		return other != nil && other.framework == h.framework && !r.Callee.IsGenerated() && s.prog.Wiring().Taken[r.Callee.Name]
	})
}

// returnsOf returns the return statements of a handler, as it runs for a caller that is not known.
func (s *survey) returnsOf(fn *program.Function) []interp.Returned {
	if !s.prog.InSight(fn.Pkg) {
		return nil
	}
	if !fn.Literal {
		return s.interp.RootOf(fn).Returned()
	}
	if s.literals == nil {
		s.literals = map[*program.Function][]interp.Returned{}
		for _, v := range s.visits {
			if v.ends && v.Func.Literal {
				s.literals[v.Func] = append(s.literals[v.Func], v.Returned()...)
			}
		}
	}
	return s.literals[fn]
}

func (s *survey) countHandlers() map[string]int {
	counts, libraries := map[string]int{}, map[*program.Function]string{}
	for _, g := range s.prog.Wiring().Gifts {
		if s.isFollowed(g) {
			libraries[g.Func] = g.Library
		}
	}
	for _, k := range s.prog.Packages {
		if !s.prog.InSight(k) {
			continue
		}
		for _, fn := range k.Functions() {
			if fn.IsGenerated() {
				continue
			}
			if h := s.handlers.byFunc[fn]; h != nil && h.framework != nil {
				counts[h.framework.Name]++
			} else if h != nil || s.answers.handlers[fn] {
				counts["the project's adapter"]++
			} else if served := s.markedBy(fn); served != nil && s.isEntry(fn) {
				counts[served.Name]++
			} else if len(fn.Results) == 0 && s.isEntry(fn) {
				counts[contextFramework(fn).Name]++
			} else if library := libraries[fn]; library != "" {
				counts[library]++
			}
		}
	}
	return counts
}

// markedBy returns the framework that fn is a handler of by its registration or its result, whatever it returns, or nil.
func (s *survey) markedBy(fn *program.Function) *framework.Framework {
	return cmp.Or(s.interp.ServedBy(fn), fn.ResultFor())
}

func contextFramework(fn *program.Function) *framework.Framework {
	for i := range fn.Params {
		if served := framework.OfContext(fn.TypeOf(i).Name); served != nil {
			return served
		}
	}
	return framework.HTTP
}
