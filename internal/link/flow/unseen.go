package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file finds the handlers whose registration is not seen, as in a library or under a driver that sees one package.
// One has the signature of a framework's handlers, or other code hands it the request and is left with its error:
//
//	func (h handlerFunc) ServeHTTP(w http.ResponseWriter, r *http.Request) {
//		if err := h(w, r); err != nil { // any function of this signature may stand behind this stage
//			fail(w, err)
//		}
//	}

// mostGuesses bounds the chains of one handler that the set-up does not show. The first ones count.
const mostGuesses = 16

// unseen is the state of that search.
type unseen struct {
	*survey
	bySignature map[uint64][]*program.Function // the functions that only fit an adapter
	isSettled   map[*program.Function]bool     // those whose chains are known in a better way than by an adapter's signature
	isFramed    map[*program.Function]bool     // those that have a framework's signature
}

func (s *survey) addUnseen() {
	u := &unseen{survey: s, bySignature: map[uint64][]*program.Function{}, isSettled: map[*program.Function]bool{}, isFramed: map[*program.Function]bool{}}
	for _, k := range s.prog.Packages {
		for _, fn := range k.Functions() {
			if s.prog.InSight(k) && !s.prog.Wiring().OnlyDebugs(fn.Name) {
				u.addBySignature(fn)
			}
		}
	}
	adapters := u.findAdapters()
	// What an adapter is seen to call is not also matched with others by its signature.
	for _, a := range adapters {
		if a.next.Handler().Func != nil {
			u.descend(a)
		}
	}
	for _, a := range adapters {
		if a.next.Handler().Func == nil {
			u.putBehind(a.next, a.chains)
		}
	}
	for i := 0; i < len(s.handlers.all); i++ {
		u.addPassedOn(s.handlers.all[i])
	}
	u.addByResult()
}

// addBySignature adds fn if it is written as a framework's handler, and otherwise notes the adapters that it may fit.
func (u *unseen) addBySignature(fn *program.Function) {
	served, h := u.frameworkOf(fn), u.handlers.byFunc[fn]
	if served == nil {
		if h == nil && fn.ReturnsError() && fn.TakesRequest() && u.isRegistered(fn) {
			for _, sig := range u.prog.SignaturesOf(fn) {
				u.bySignature[sig] = append(u.bySignature[sig], fn)
			}
		}
		return
	}
	u.isFramed[fn] = true
	isOnIt := func(ch *chain) bool { return ch.has(respond.Default, served) }
	// A service that is seen behind a gateway may be on a server of its own too.
	if h == nil || !slices.ContainsFunc(h.chains, isOnIt) && u.sight.mayHaveServer(served) {
		u.handlers.add(fn, u.mayHave(served, fn.Pkg, isStreaming(fn))...)
	}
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

// An adapter is code that answers for the error of a handler which it calls.
type adapter struct {
	in     *interp.Context
	next   *value.Atom // stands for that error
	chains []*chain    // that end in the adapter
}

func (u *unseen) findAdapters() (all []adapter) {
	type call struct {
		fn   *program.Function
		next *value.Atom
	}
	seen := map[call]bool{}
	for _, c := range u.contextsOf(u.telling) {
		for _, next := range nextErrorsIn(c) {
			if seen[call{c.Func, next}] || !u.mayAdd(next) || !u.answersFor(c, next) {
				continue
			}
			if next.Handler().Func == nil && u.unusedLiterals()[c] {
				continue
			}
			// One function may be called with other handlers behind it.
			seen[call{c.Func, next}] = next.Handler().Func == nil || next.Handler().Func.Captured == 0
			outer := u.chainsAround(c.Func)
			if len(outer) == 0 || next.Handler().Func == nil {
				outer = []*chain{u.guessed}
			}
			all = append(all, adapter{c, next, u.completed(eachWith(outer, u.runner.Around(c, next.Origin(), nil)), c.Func.Pkg)})
		}
	}
	return all
}

// descend gives the chains of an adapter to the function that it is seen to call. Where that is middleware, the
// handler that it has captured comes behind it, as show does in adapt(masked(show)).
func (u *unseen) descend(a adapter) {
	fn := a.next.Handler().Func
	u.putBehind(a.next, a.chains)
	u.isSettled[fn] = u.isSettled[fn] || slices.ContainsFunc(a.chains, func(ch *chain) bool { return u.policyOf(ch).lookups != nil })
	inner := u.interp.EnterCaptured(a.in, fn)
	if inner == nil {
		return
	}
	for _, next := range inner.Handed {
		if next.Handler().Func != nil && u.mayAdd(next) && !u.answersFor(inner, next) {
			u.descend(adapter{inner, next, eachWith(a.chains, u.runner.Around(inner, next.Origin(), nil))})
		}
	}
}

// nextErrorsIn returns the errors of the handlers that a context calls, itself or by way of its callees.
func nextErrorsIn(c *interp.Context) []*value.Atom {
	found := slices.Clip(c.Handed)
	add := func(a *value.Atom) {
		isKnown := func(other *value.Atom) bool { return other.Origin() == a.Origin() && other.Handler() == a.Handler() }
		if isNextError(a) && !slices.ContainsFunc(found, isKnown) && !c.IsGiven(a) {
			found = append(found, a)
		}
	}
	for _, x := range c.Exits {
		for _, a := range x.Err.Atoms() {
			add(a)
		}
	}
	for _, ev := range c.Closed {
		if ev.Kind == interp.LookupEvent {
			add(ev.Subject)
		}
	}
	return found
}

// mayAdd reports whether an error stands for that of a function which may still lack its chain.
func (u *unseen) mayAdd(next *value.Atom) bool {
	which := next.Handler()
	if which.Func == nil {
		return which.Framework == nil && len(u.bySignature[which.Sig]) > 0
	}
	h := u.handlers.byFunc[which.Func]
	return h == nil || !h.isRegistered && !u.isFramed[which.Func]
}

// answersFor reports whether a context writes a response, or lets the error next leave.
func (u *unseen) answersFor(c *interp.Context, next *value.Atom) bool {
	return c.Wrote || slices.ContainsFunc(c.Exits, func(x interp.Exit) bool {
		return x.Err.HoldsOrigin(next.Origin()) && len(u.chainsAt(x, c)) > 0
	})
}

// putBehind gives some chains to the functions whose error next may stand for.
func (u *unseen) putBehind(next *value.Atom, chains []*chain) {
	targets := u.bySignature[next.Handler().Sig]
	if fn := next.Handler().Func; fn != nil {
		targets = []*program.Function{fn}
	}
	for _, fn := range targets {
		if u.isSettled[fn] && next.Handler().Func == nil {
			continue
		}
		if h := u.handlers.add(fn); len(h.chains) < mostGuesses {
			u.handlers.add(fn, u.withMiddlewareFor(fn, chains)...)
		}
	}
}

// withMiddlewareFor adds the project's middleware to the chains that end in a library with no model. What stands between
// that library and the handler fn is known only by its signature.
func (u *unseen) withMiddlewareFor(fn *program.Function, chains []*chain) []*chain {
	middleware := u.sight.middlewareFor(fn)
	if len(middleware) == 0 {
		return chains
	}
	chains = slices.Clone(chains)
	for i, ch := range chains {
		if last := ch.stages[len(ch.stages)-1].Func; last != nil && !last.IsHandWritten() {
			chains[i] = ch.with(middleware...)
		}
	}
	return chains
}

// addPassedOn adds the functions whose errors the handler h gets, and returns or replaces. It is a stage before one that
// it is seen to call. Of the others that fit its signature, it is not known whether it is.
func (u *unseen) addPassedOn(h *handler) {
	outer := slices.DeleteFunc(slices.Clone(h.chains), func(ch *chain) bool {
		return len(ch.stages) == 0 || slices.ContainsFunc(ch.stages, func(stage *respond.Stage) bool { return stage.Func == h.fn })
	})
	var done []*value.Atom
	for _, c := range u.entriesOf(h.fn) {
		returned := u.dom.Bottom
		for _, r := range c.Returned() {
			returned = u.dom.Join(returned, u.dom.Filter(r.Err, isNextError))
		}
		for _, next := range slices.Concat(c.Handed, returned.Atoms()) {
			isSame := func(other *value.Atom) bool {
				return other.Origin() == next.Origin() && other.Handler() == next.Handler()
			}
			switch {
			case slices.ContainsFunc(done, isSame) || !u.mayAdd(next) || u.isSettled[next.Handler().Func]:
			case next.Handler().Func == nil && slices.ContainsFunc(returned.Atoms(), isSame):
				done = append(done, next)
				u.putBehind(next, outer)
			case next.Handler().Func != nil && !u.answersFor(c, next) || slices.ContainsFunc(returned.Atoms(), isSame):
				done = append(done, next)
				u.putBehind(next, eachWith(outer, u.runner.Around(c, next.Origin(), nil)))
			}
		}
	}
}

func isNextError(a *value.Atom) bool { return a.Kind() == value.Opaque && a.Source() == value.FromNext }
