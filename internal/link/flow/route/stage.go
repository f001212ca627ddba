package route

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file turns the middleware on nodes into stages.

// stagesBefore returns the stages of a node that cover one of its children or, with none, its own handler.
func (r *reader) stagesBefore(n, child *node) (stages []Stage) {
	for _, m := range n.middleware {
		if child == nil || m.coversEarlier || m.born < child.born {
			stages = append(stages, r.stagesOf(m, n.router)...)
		}
	}
	return stages
}

// prefixed is middleware that covers the later routes below a path.
type prefixed struct {
	installed
	path string
}

// stagesByPrefix returns the stages that cover the route n, in a router that goes by prefix and order.
func (r *reader) stagesByPrefix(root, n *node, at place) (stages []Stage) {
	if r.prefixed[root] == nil {
		r.prefixed[root] = prefixedIn(root, "")
		slices.SortFunc(r.prefixed[root], func(a, b prefixed) int { return cmp.Compare(a.born, b.born) })
	}
	for _, m := range r.prefixed[root] {
		if m.born < n.born && mayBeBelow(at.path, joinPaths(at.base, m.path)) {
			stages = append(stages, r.stagesOf(m.installed, n.router)...)
		}
	}
	return stages
}

func prefixedIn(n *node, outer string) (all []prefixed) {
	path := joinPaths(outer, n.path)
	for _, m := range n.middleware {
		if n.handler == nil {
			all = append(all, prefixed{m, path})
		}
	}
	for _, child := range n.children {
		all = append(all, prefixedIn(child, path)...)
	}
	return all
}

// stagesOf returns the stages that one piece of middleware makes.
func (r *reader) stagesOf(m installed, router *framework.Router) []Stage {
	key := stagesKey{m.what, m.part, router}
	stages, isKnown := r.stages[key]
	if isKnown {
		return stages
	}
	// An interceptor of both kinds has a method for each.
	if method, _ := r.methodOf(m.what, framework.InterceptorMethods[0]); method != nil {
		for i, calls := range []Calls{UnaryCalls, Streams} {
			method, receiver := r.methodOf(m.what, framework.InterceptorMethods[i])
			stages = append(stages, covering(calls, r.wrapping(&function{callee: method, bound: []thing{receiver}}, router))...)
		}
	} else {
		stages = covering(map[framework.Part]Calls{framework.UnaryOnly: UnaryCalls, framework.StreamOnly: Streams}[m.part], r.stagesOfValue(m.what, router))
	}
	r.stages[key] = stages
	return stages
}

type stagesKey struct {
	what   thing
	part   framework.Part
	router *framework.Router
}

func covering(calls Calls, stages []Stage) []Stage {
	for i := range stages {
		stages[i].covers = calls
	}
	return stages
}

func (r *reader) stagesOfValue(what thing, router *framework.Router) []Stage {
	switch what := what.(type) {
	case *product:
		return []Stage{r.stockStage(what, router)}
	case *wrapped:
		return append([]Stage{r.stockStage(cmp.Or(what.by, unknownHandler), router)}, r.stagesOfValue(what.inner, router)...)
	case *function:
		if what.callee.Func == nil && what.callee.Iface == 0 {
			return []Stage{r.stockStage(&product{name: what.callee.Name, label: what.callee.Label}, router)}
		}
		if r.wrapsHandler(what) {
			return r.wrapping(what, router)
		}
	}
	return []Stage{{Code: r.codeOf(target{what: what}, nil), Router: router}}
}

// wrapsHandler reports whether middleware is given the next handler and returns another, and is not called with the request.
func (r *reader) wrapsHandler(fn *function) bool {
	body, _, _ := r.resolve(target{what: fn})
	if body == nil || len(body.Results) != 1 || body.Params != body.FirstParam()+1 || body.ReturnsError() {
		return false
	}
	return body.ResultType(0).Kind == ir.Function || body.ResultType(0).Kind == ir.Interface
}

// wrapping returns the stages that such middleware puts before the next handler.
func (r *reader) wrapping(middleware *function, router *framework.Router) (stages []Stage) {
	const mostStages = 32
	results := r.callFunction(middleware, callSite{args: []thing{nextHandler{}}, result: &ir.Type{Kind: ir.Function}})
	if len(results) == 0 {
		results = []thing{nil}
	}
	for t := (target{what: results[0]}); t.what != (nextHandler{}) && len(stages) < mostStages; {
		if w, isWrapped := t.what.(*wrapped); isWrapped {
			stages = append(stages, r.stockStage(cmp.Or(w.by, unknownHandler), router))
			t = target{what: w.inner}
			continue
		}
		var inner []target
		if body, receiver, captured := r.resolve(t); body != nil {
			inner = r.innerOf(body, receiver, captured)
		}
		stages = append(stages, Stage{Code: r.codeOf(t, inner), Router: router})
		if len(inner) != 1 {
			break
		}
		t = inner[0]
	}
	return stages
}

// stockStage returns the stage of a library's middleware, with the hook that the project has given it.
func (r *reader) stockStage(p *product, router *framework.Router) Stage {
	stage := Stage{Router: router, Stock: framework.StockOf(p.name)}
	if stage.Stock != nil {
		if hook := hookIn(p.args, stage.Stock.Hook); hook != nil {
			stage.Code = r.codeOf(target{what: hook}, nil)
		}
	}
	stage.Name, stage.IsLibrary = p.label, p.name != ""
	return stage
}

// hookIn returns the function in a field of the options among some arguments or, for "-", among those themselves.
func hookIn(args []thing, field string) thing {
	for _, arg := range items(listOf(args)) {
		if field != "-" {
			arg = structAt(arg).named(field)
		}
		if fn, isFunction := arg.(*function); isFunction {
			return fn
		}
	}
	return nil
}

// codeOf returns the code of a target, in which the inner ones have become the next handler.
func (r *reader) codeOf(t target, inner []target) Code {
	body, receiver, captured := r.resolve(t)
	if body == nil {
		return libraryCode(t)
	}
	r.prog.Prepare(body)
	code, b := Code{Name: r.prog.Display(body.Pkg.Path, body.Name), Func: body}, r.binder.without(inner)
	if body.Method {
		code.Receiver = b.valueOf(receiver)
	}
	for i := range int(body.Captured) {
		code.Captured = append(code.Captured, b.captured(captured, i))
	}
	for _, next := range inner {
		if fn, isFunction := next.what.(*function); isFunction && r.services[fn.callee] == fn {
			code.NextMethod = fn.callee
		}
	}
	return code
}

func libraryCode(t target) Code {
	switch what := t.what.(type) {
	case *product:
		return Code{Name: what.label, IsLibrary: what.name != ""}
	case *function:
		return Code{Name: what.callee.Label, IsLibrary: what.callee.Iface == 0}
	}
	return Code{Name: Unknown}
}
