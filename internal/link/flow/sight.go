package flow

import (
	"slices"
	"strings"
	"sync"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
)

// sight knows the stages that are in sight, whether or not the set-up shows where they are installed. Chains that are
// not known are made of them (guess.go).
type sight struct {
	*survey
	placed map[*program.Function]bool // the stages of routes
	hooked map[*framework.Framework]bool

	callers     func() map[*program.Function][]*program.Function
	middleware  func() []sighted
	bySignature func() map[uint64][]*respond.Stage
	made        func() map[*framework.Framework]bool
	hooks       map[*framework.Framework][]*respond.Stage
}

// sighted is a middleware or an interceptor that acts on the errors of a framework's handlers.
type sighted struct {
	*respond.Stage
	writes bool // it answers, and does not return an error in turn
}

func newSight(s *survey) *sight {
	in := &sight{survey: s, placed: map[*program.Function]bool{}, hooked: map[*framework.Framework]bool{}, hooks: map[*framework.Framework][]*respond.Stage{}}
	in.callers, in.middleware = sync.OnceValue(in.findCallers), sync.OnceValue(in.findMiddleware)
	in.bySignature, in.made = sync.OnceValue(in.findMiddlewareBySignature), sync.OnceValue(in.findMadeServers)
	return in
}

func (in *sight) notePlaced(stage *respond.Stage) {
	if stage.Func != nil {
		in.placed[stage.Func] = true
	}
	if stage.Role == respond.ErrorHandler {
		in.hooked[stage.Framework] = true
	}
}

// isPlaced reports whether fn is a stage of some route, or a part of one.
func (in *sight) isPlaced(fn *program.Function) (isPlaced bool) {
	in.climb(fn, func(above *program.Function) bool {
		isPlaced = isPlaced || in.placed[above]
		return !isPlaced
	})
	return isPlaced
}

// climb visits fn and the functions that give it a request, as far as visit says to go on.
func (in *sight) climb(fn *program.Function, visit func(*program.Function) bool) {
	seen := map[*program.Function]bool{fn: true}
	for work := []*program.Function{fn}; len(work) > 0; work = work[1:] {
		if !visit(work[0]) {
			continue
		}
		for _, caller := range in.callers()[work[0]] {
			if !seen[caller] {
				seen[caller], work = true, append(work, caller)
			}
		}
	}
}

func (in *sight) findCallers() map[*program.Function][]*program.Function {
	callers, seen := map[*program.Function][]*program.Function{}, map[[2]*program.Function]bool{}
	for _, c := range in.contextsSeen() {
		for _, edge := range c.Callees {
			callee := edge.To.Func
			if call := [2]*program.Function{c.Func, callee}; (callee.Serves || callee.Literal) && !seen[call] {
				seen[call], callers[callee] = true, append(callers[callee], c.Func)
			}
		}
	}
	return callers
}

// hooksOf returns the functions that the project installs as a framework's error handlers and presenters.
func (in *sight) hooksOf(served *framework.Framework) []*respond.Stage {
	hooks, isKnown := in.hooks[served]
	if isKnown {
		return hooks
	}
	for _, slot := range served.ErrorHandlers {
		if len(in.prog.Wiring().Stored[slot]) == 0 {
			continue
		}
		for _, a := range in.interp.StoredIn(slot).Atoms() {
			if a.Kind() == value.Closure && a.Callee().Func != nil && len(a.Callee().Func.ErrorParams()) > 0 {
				hooks = append(hooks, in.runner.Hook(respond.ErrorHandler, served, a.Callee().Func))
			}
		}
	}
	for _, fn := range in.prog.Wiring().Presenters[served] {
		if len(fn.ErrorParams()) > 0 && len(fn.Results) > 0 {
			hooks = append(hooks, in.runner.Hook(respond.Presenter, served, fn))
		}
	}
	in.hooks[served] = hooks
	return hooks
}

// findMiddleware returns the functions that answer or change the error of a framework's next handler.
func (in *sight) findMiddleware() (all []sighted) {
	isNext := func(a *value.Atom) bool {
		return a.Source().IsSymbolic() && a.Source() != value.FromParameter && a.Handler().Framework != nil
	}
	added := map[*program.Function]bool{}
	for _, c := range in.contextsSeen() {
		if len(c.Closed)+len(c.Handed) == 0 || added[c.Func] || !in.isInstalled(c.Func) {
			continue
		}
		asked := lookupsOf(c.Closed, isNext)
		if i := slices.IndexFunc(c.Handed, isNext); i >= 0 && c.Func.ReturnsError() && c.Out().Returns {
			next := c.Handed[i]
			if served := next.Handler().Framework; len(asked.all) > 0 || served.Returns != nil && served.Returns.RPC && !returnsAsItIs(c, next) {
				all, added[c.Func] = append(all, sighted{Stage: in.runner.Around(c, next.Origin(), served)}), true
			}
			continue
		}
		// An error that some callee got from a handler does not make its caller middleware.
		if asked.of == nil || asked.of.Source() == value.FromNext && !isGivenNext(c, isNext) {
			continue
		}
		served := asked.of.Handler().Framework
		if isRPC := served.Returns != nil && served.Returns.RPC; c.Wrote || isRPC && c.Func.ReturnsError() {
			all, added[c.Func] = append(all, sighted{in.runner.Around(c, program.Site{}, served), c.Wrote}), true
		}
	}
	return all
}

// isGivenNext reports whether a context calls the next handler, or has one to give to a function that does.
func isGivenNext(c *interp.Context, isNext func(*value.Atom) bool) bool {
	if slices.ContainsFunc(c.Handed, isNext) || c.Func.GoesOn {
		return true
	}
	return slices.ContainsFunc(c.Func.Regs[:c.Func.Params+c.Func.Captured], func(typ int32) bool {
		return framework.OfNext(c.Func.Pkg.Flow.Types[typ].Name) != nil
	})
}

// returnsAsItIs reports whether a context can return a symbolic error.
func returnsAsItIs(c *interp.Context, symbolic *value.Atom) bool {
	return slices.ContainsFunc(c.Out().Results[len(c.Out().Results)-1].Atoms(), func(x *value.Atom) bool {
		return x.Kind() == value.Opaque && x.Source() == symbolic.Source() && x.Origin() == symbolic.Origin()
	})
}

// isInstalled reports whether the program may use a middleware: something refers to the declaration that holds it.
// A method may be called through an interface, and what no command links may be used from outside.
func (in *sight) isInstalled(fn *program.Function) bool {
	name, _, _ := strings.Cut(fn.Name, "$")
	declared, w := in.prog.Function(fn.Pkg.Path, name), in.prog.Wiring()
	if declared == nil || declared.Method || declared.Initialises() || declared.ShortName() == "main" {
		return true
	}
	return w.Calls[name] > 0 || w.Taken[name] || fn.Pkg.Own && (fn.Pkg.Commands.IsEmpty() || in.input.Incomplete)
}

// middlewareFor returns the project's middleware that calls handlers with the signature of fn, apart from fn itself.
func (in *sight) middlewareFor(fn *program.Function) []*respond.Stage {
	return slices.DeleteFunc(slices.Clone(in.bySignature()[fn.Sig]), func(stage *respond.Stage) bool { return stage.Func == fn })
}

func (in *sight) findMiddlewareBySignature() map[uint64][]*respond.Stage {
	stages, seen := map[uint64][]*respond.Stage{}, map[*program.Function]bool{}
	for _, c := range in.contextsSeen() {
		for _, next := range c.Handed {
			if sig := next.Handler().Sig; sig != 0 && !seen[c.Func] && c.Func.IsHandWritten() && c.Func.ReturnsError() {
				seen[c.Func], stages[sig] = true, append(stages[sig], in.runner.Around(c, next.Origin(), nil))
			}
		}
	}
	return stages
}

// mayHaveServer reports whether the program may serve with a framework.
func (in *sight) mayHaveServer(served *framework.Framework) bool {
	isMade, canBeSeen := in.made()[served]
	return isMade || !canBeSeen || in.prog.Unit != ""
}

// findMadeServers says of each framework whose servers can be seen whether the program makes one.
func (in *sight) findMadeServers() map[*framework.Framework]bool {
	made := map[*framework.Framework]bool{}
	for _, router := range framework.Routers() {
		if slices.ContainsFunc(router.Rows, func(row framework.RouterRow) bool { return row.Does == framework.NewRouter }) {
			made[router.Framework] = false
		}
	}
	for _, k := range in.prog.Packages {
		for i := range k.Flow.Callees {
			if routing := framework.RoutingOf(k.Flow.Callees[i].Name); routing.RouterRow != nil && routing.Does == framework.NewRouter {
				made[routing.Router.Framework] = true
			}
		}
	}
	return made
}
