package interp

import (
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
}

// keyOfWalk returns what a task's walk is remembered by.
func (e *Interpreter) keyOfWalk(task *Task) digest.Sum {
	key := task.print()
	if e.readsRoute[key] {
		return key.Text("for").Text(task.Served.Name)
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
	owner := framework.OfRouteField(field.Owner.Name + "." + field.Name)
	if owner == nil {
		return
	}
	w.walked.readsRoute = true
	if served := w.task.Served; served.Name != "" && served.IsRPC == owner.IsRPC() {
		w.define(load, 0, w.dom.NewString(served.Name, "").Value())
	}
}
