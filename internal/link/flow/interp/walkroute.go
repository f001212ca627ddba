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

// routePath labels the text that is the path of the route being served, and routeURI the same where a query may follow it.
const routePath, routeURI = "the route's path", "the route's URI"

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
	if w.isPathOfRequest(w.fn, ref) && w.isTested(load.Dst) {
		if w.walked.readsRoute = true; w.task.Served.Path != "" {
			label := routePath
			if field.Name == "RequestURI" {
				label = routeURI
			}
			w.define(load, 0, w.dom.NewString(w.task.Served.Path, label).Value())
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

// isPathOfRequest reports whether ref, in fn, is the place of r.URL.Path or of r.RequestURI, which begins with it.
func (w *walk) isPathOfRequest(fn *program.Function, ref *ir.Instr) bool {
	isField := func(in *ir.Instr, name string) bool {
		return in != nil && in.Op == ir.FieldRef && w.prog.Field(fn.Pkg, in.Index).Is(name)
	}
	if !isField(ref, "net/url.URL.Path") || ref.Args[0].Reg < 0 {
		return isField(ref, "net/http.Request.RequestURI")
	}
	url := fn.Defs[ref.Args[0].Reg]
	return url != nil && fn.HolderOf(url) >= 0 && isField(fn.Defs[url.Args[0].Reg], "net/http.Request.URL")
}

// mayReturnPath reports whether fn is a helper that reads the request's path, and gives a text. It reads fn's body with
// no question, so it is only for listing routes, which has no journal.
func (w *walk) mayReturnPath(fn *program.Function) bool {
	if len(fn.Results) != 1 || fn.ResultType(0).Kind != ir.String || fn.Size > program.SmallSize {
		return false
	}
	for in := range fn.Instructions() {
		if w.isPathOfRequest(fn, in) {
			return true
		}
	}
	return false
}

// isTested reports whether the function compares a text, looks it up, returns it, or asks a function about it. One that only
// logs the path is walked once for all routes.
func (w *walk) isTested(reg int32) bool {
	for in := range w.fn.Instructions() {
		isQuestion := in.Op == ir.Call && in.N > 0 && w.fn.TypeOf(in.Dst+int32(in.N)-1).Kind == ir.Bool
		isUse := in.Op == ir.Compare || in.Op == ir.ElemRef || in.Op == ir.Return || isQuestion
		if isUse && slices.ContainsFunc(in.Args, func(o ir.Operand) bool { return o.Reg == reg }) {
			return true
		}
	}
	return false
}

// findsPathInTable reports whether a condition, with the given outcome, says that the route's path is a key of a table:
//
//	if bucket, ok := limits.For(r.URL.Path); ok {
func (w *walk) findsPathInTable(cond int32, outcome bool) bool {
	def := w.definition(cond)
	switch {
	case w.task.Served.Path == "" || def == nil:
		return false
	case def.Op == ir.Not:
		return w.findsPathInTable(def.Args[0].Reg, !outcome)
	case def.Op == ir.Load:
		def = w.definition(def.Args[0].Reg)
	}
	// The first operand is the table, or the receiver that has it.
	isLookup := def != nil && len(def.Args) == 2 && (def.Op == ir.ElemRef || def.Op == ir.Call && def.N == 2)
	return outcome && isLookup && slices.ContainsFunc(w.read(def.Args[1].Reg).Atoms(), isRoutePath)
}

func isRoutePath(a *value.Atom) bool { return a.Label() == routePath || a.Label() == routeURI }

// cutsQuery reports whether an instruction cuts the end off the route's URI, which is done to be left with its path.
func (f *Frame) cutsQuery(in *ir.Instr) bool {
	if in.Index != ir.CutsLast {
		return false
	}
	text := f.read(in.Args[0].Reg).Single()
	return text != nil && text.Label() == routeURI
}

// searchPath gives the result of a call that looks for a text in the route's path, and reports whether it is one.
func (f *Frame) searchPath(c *call, callee *program.Callee) bool {
	search := framework.TextSearches[callee.Name]
	if search == nil || len(c.args) != 2 || c.args[0].Single() == nil || !isRoutePath(c.args[0].Single()) {
		return false
	}
	path, mayHave, mayLack := c.args[0].Single().Text(), false, false
	for _, sought := range c.args[1].Atoms() {
		if sought.Kind() != value.String || !sought.IsSpelt() {
			return false
		}
		has := search(path, sought.Text())
		mayBeInQuery := c.args[0].Single().Label() == routeURI && callee.Name != "strings.HasPrefix"
		mayHave, mayLack = mayHave || has || mayBeInQuery, mayLack || !has
	}
	f.give(c, f.dom.Boolean(mayHave, mayLack))
	return true
}
