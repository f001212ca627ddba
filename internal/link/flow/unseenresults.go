package flow

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/respond"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file is the rest of unseen.go: it finds the chains of the handlers that return their answer as a value, where the
// set-up does not show them. Their adapter is a dependency, generated code or a router with a table:
//
//	func Serve(h func(*http.Request) Reply) http.HandlerFunc {
//		return func(w http.ResponseWriter, r *http.Request) { write(w, h(r)) }
//	}

// resultAdapters indexes such stages by what a handler has in common with them.
type resultAdapters struct {
	bySignature map[uint64]*respond.Stage
	byFunc      map[*program.Function]*respond.Stage
	byType      map[string]*respond.Stage // of the result
}

// addByResult adds the functions that fit such an adapter, and have no chain.
func (u *unseen) addByResult() {
	all := u.findResultAdapters()
	if len(all.bySignature)+len(all.byFunc)+len(all.byType) == 0 {
		return
	}
	for _, v := range u.visits {
		if h := u.handlers.byFunc[v.Func]; h != nil && len(h.chains) > 0 {
			continue
		}
		if stage := u.resultAdapterOf(v.Func, all); stage != nil {
			u.handlers.add(v.Func, u.guessed.with(stage))
		}
	}
}

func (u *unseen) findResultAdapters() resultAdapters {
	all := resultAdapters{map[uint64]*respond.Stage{}, map[*program.Function]*respond.Stage{}, map[string]*respond.Stage{}}
	for _, c := range u.contextsSeen() {
		if !c.Wrote {
			continue
		}
		if c.Func.IsHandWritten() {
			u.indexLookUps(c, all)
			continue
		}
		for in := range c.Func.Instructions() {
			if asksForAnswer(c.Func, in) {
				u.index(c, in, all)
			}
		}
	}
	return all
}

// indexLookUps adds a writer of the project's that gets the answer of a handler from a table, itself or through a callee.
func (u *unseen) indexLookUps(c *interp.Context, all resultAdapters) {
	add := func(from *interp.Context) {
		for _, next := range from.Handed {
			handler, call := next.Handler(), callAt(next.Origin())
			if handler.Func != nil || handler.Sig == 0 || call == nil || call.Mode&ir.Adapted != 0 || call.N != 1 {
				continue
			}
			if result := next.Origin().Func.TypeOf(call.Dst); result.Traits&ir.Error == 0 && result.Name != "" && all.bySignature[handler.Sig] == nil {
				all.bySignature[handler.Sig] = u.runner.Around(c, next.Origin(), nil)
			}
		}
	}
	add(c)
	for _, edge := range c.Callees {
		add(edge.To)
	}
}

// callAt returns the call at a site, or nil.
func callAt(at program.Site) *ir.Instr {
	if !at.IsValid() {
		return nil
	}
	for in := range at.Func.Instructions() {
		if (in.Op == ir.Call || in.Op == ir.CallFunc) && in.At == at.Span {
			return in
		}
	}
	return nil
}

// asksForAnswer reports whether in gives a request to a function that is chosen at run time, and gets a value.
func asksForAnswer(fn *program.Function, in *ir.Instr) bool {
	isDynamic := in.Op == ir.CallFunc || in.Op == ir.Call && fn.Pkg.Flow.Callees[in.Index].Iface != 0
	if !isDynamic || in.N == 0 || fn.TypeOf(in.Dst).Traits&(ir.Error|ir.Serves) != 0 {
		return false
	}
	return slices.ContainsFunc(in.Args[1:], func(arg ir.Operand) bool {
		return arg.Reg >= 0 && (fn.TypeOf(arg.Reg).Traits&ir.Serves != 0 || fn.TypeOf(arg.Reg).Name == "context.Context")
	})
}

// index adds a context that writes what one of its calls gives it.
func (u *unseen) index(c *interp.Context, call *ir.Instr, all resultAdapters) {
	fn, types := c.Func, c.Func.Pkg.Flow.Types
	stage := u.runner.Around(c, program.Site{Func: fn, Span: call.At}, nil)
	if call.Op == ir.CallFunc {
		if sig, serves := u.prog.HandlerSignature(fn.Pkg, &types[call.Args[0].At]); serves && sig != 0 {
			all.bySignature[sig] = cmp.Or(all.bySignature[sig], stage)
		}
	}
	for _, next := range c.Handed {
		if handler := next.Handler().Func; handler != nil && len(handler.Results) == int(call.N) {
			all.byFunc[handler] = cmp.Or(all.byFunc[handler], stage)
		}
	}
	results := []*ir.Type{fn.TypeOf(call.Dst)}
	for in := range fn.Instructions() {
		if in.Op == ir.Assert && in.Args[0].Reg == call.Dst {
			results = append(results, &types[in.Index])
		}
	}
	for _, t := range results {
		if u.isMadeForAnswers(t, int(call.N)) {
			all.byType[t.Name] = cmp.Or(all.byType[t.Name], stage)
		}
	}
}

// resultAdapterOf returns the stage that gets the results of fn, or nil if that is no handler.
func (u *unseen) resultAdapterOf(fn *program.Function, all resultAdapters) *respond.Stage {
	if !fn.IsHandWritten() || len(fn.Results) == 0 {
		return nil
	}
	if stage := all.byFunc[fn]; stage != nil || !fn.TakesRequest() || !u.isRegistered(fn) {
		return stage
	}
	if stage := all.byType[fn.ResultType(0).Name]; stage != nil {
		return stage
	}
	for _, sig := range u.prog.SignaturesOf(fn) {
		if stage := all.bySignature[sig]; stage != nil {
			return stage
		}
	}
	return nil
}
