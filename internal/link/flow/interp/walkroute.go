package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// Middleware often treats routes differently, by a table or a test:
//
//	if public[info.FullMethod] {
//		return handler(ctx, req)
//	}
//
// So a walk for one route knows what such fields hold. Most walks read none, and all routes share them.

// Served says which route is being served. It is zero where that is not known.
type Served struct {
	Name  string // the method of an HTTP route, or the path of an RPC
	IsRPC bool
	// Path is that of an HTTP route, as middleware finds it in the request, with the names of its parameters for their values.
	// It is empty where tests of it could not be decided.
	Path string
}

// routePath labels the text that is the path of the route being served.
const routePath = "the route's path"

// keyOfWalk returns what a task's walk is remembered by.
func (e *Interpreter) keyOfWalk(task *Task) digest.Sum {
	key := task.print()
	if e.readsRoute[key] {
		return key.Text("for").Text(task.Served.Name).Text(task.Served.Path)
	}
	return key
}

// keepForRoute remembers a walk that has turned out to depend on its route as only for that route.
func (e *Interpreter) keepForRoute(task *Task, walked *Walked) {
	if key := task.print(); walked.readsRoute && !e.readsRoute[key] {
		delete(e.walks, key)
		e.readsRoute[key] = true
		e.walks[e.keyOfWalk(task)] = walked
	}
}

// loadRoute gives a load its value, if it is of a field that says which route is being served.
func (w *walk) loadRoute(load *ir.Instr) {
	ref := w.definition(load.Args[0].Reg)
	if w.interp.listing == nil || ref == nil || ref.Op != ir.FieldRef || w.fn.TypeOf(load.Dst).Kind != ir.String {
		return
	}
	field := w.prog.Field(w.fn.Pkg, ref.Index)
	if field.Owner == nil || field.Owner.Pkg != nil {
		return
	}
	if w.isPathOfRequest(ref) && w.isTested(load.Dst) {
		if w.walked.readsRoute = true; w.task.Served.Path != "" {
			w.define(load, 0, w.dom.NewString(w.task.Served.Path, routePath).Value())
		}
		return
	}
	owner := framework.OfRouteField(field.Owner.Name + "." + field.Name)
	if owner == nil {
		return
	}
	w.walked.readsRoute = true
	if served := w.task.Served; served.Name != "" && served.IsRPC == owner.IsRPC() {
		w.define(load, 0, w.dom.NewString(served.Name, "").Value())
	}
}

// isPathOfRequest reports whether ref is the place of r.URL.Path.
func (w *walk) isPathOfRequest(ref *ir.Instr) bool {
	url := w.definition(ref.Args[0].Reg)
	if !w.prog.Field(w.fn.Pkg, ref.Index).Is("net/url.URL.Path") || url == nil || url.Op != ir.Load {
		return false
	}
	of := w.definition(url.Args[0].Reg)
	return of != nil && of.Op == ir.FieldRef && w.prog.Field(w.fn.Pkg, of.Index).Is("net/http.Request.URL")
}

// isTested reports whether the function compares a text, looks it up, or asks a function about it. One that only logs the path
// is walked once for all routes.
func (w *walk) isTested(reg int32) bool {
	for in := range w.fn.Instructions() {
		isQuestion := in.Op == ir.Call && in.N == 1 && w.fn.TypeOf(in.Dst).Kind == ir.Bool
		if (in.Op == ir.Compare || in.Op == ir.ElemRef || isQuestion) && slices.ContainsFunc(in.Args, func(o ir.Operand) bool { return o.Reg == reg }) {
			return true
		}
	}
	return false
}

// searchPath gives the result of a call that looks for a text in the route's path, and reports whether it is one.
func (f *Frame) searchPath(c *call, callee *program.Callee) bool {
	search := framework.TextSearches[callee.Name]
	if search == nil || len(c.args) != 2 || c.args[0].Single() == nil || c.args[0].Single().Label() != routePath {
		return false
	}
	path, mayHave, mayLack := c.args[0].Single().Text(), false, false
	for _, sought := range c.args[1].Atoms() {
		if sought.Kind() != value.String || !sought.IsSpelt() {
			return false
		}
		has := search(path, sought.Text())
		mayHave, mayLack = mayHave || has, mayLack || !has
	}
	f.give(c, f.dom.Boolean(mayHave, mayLack))
	return true
}
