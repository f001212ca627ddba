package interp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file says where one trail becomes several: at a value that may be one of several failures, and in a loop over a table.

// splitAt returns a trail for each error, or each code, that a register may hold.
func (w *walk) splitAt(t *trail, reg int32) []*trail {
	held := cmp.Or(t.st.get(reg), t.regs[reg])
	if held == nil || w.isPrelude(t) || !slices.ContainsFunc(held.Atoms(), isChoiceOfFailure) {
		return []*trail{t}
	}
	choices := held.Atoms()
	if w.interp.listing != nil {
		choices = w.choicesForList(held)
	}
	if len(choices) == 1 && choices[0].Value() == held {
		return []*trail{t}
	}
	trails := make([]*trail, len(choices))
	for i, a := range choices {
		trails[i] = w.copyOf(t)
		w.take(trails[i])
		w.update(reg, a.Value(), false)
		w.noteRefusal(reg, a.Value())
		w.put(trails[i])
	}
	return trails
}

// isChoiceOfFailure reports whether a may say which failure a request gets.
func isChoiceOfFailure(a *value.Atom) bool {
	return a.IsError() || a.Contents()&value.HasCode != 0 || a.IsSpelt() && a.Label() != ""
}

// choicesForList returns the atoms of v as a list of failures needs them. It has no use for the origin of a raw error,
// so all those that no test can tell apart are one, and share their walks.
func (w *walk) choicesForList(v *value.Value) (choices []*value.Atom) {
	for _, held := range v.Atoms() {
		for _, a := range w.answersOfUpstream(held).Atoms() {
			if a.Kind() == value.Opaque && a.Source() == value.FromUnknown && w.isOfGeneralLibrary(a.Callee()) {
				a = w.dom.WithSource(a, value.FromLibrary)
			}
			if a.Kind() == value.Opaque && a.IsFrom(value.FromLibrary, value.FromInput, value.FromContext, value.FromWrite, value.FromConstructor) {
				a = w.dom.Anonymous(a)
			}
			if !slices.Contains(choices, a) {
				choices = append(choices, a)
			}
		}
	}
	return choices
}

// isOfGeneralLibrary reports whether a function, which may be nil, can add no coded error to those of its callbacks and
// arguments: it is neither the project's, nor that of a framework with errors of its own.
func (w *walk) isOfGeneralLibrary(callee *program.Callee) bool {
	if callee == nil || callee.Pkg == "" || w.prog.IsOwn(callee.Pkg) || w.prog.PackageAt(callee.Pkg) != nil {
		return false
	}
	served := framework.OfPackage(callee.Pkg)
	return served == nil || len(served.Errors) == 0 || !strings.HasPrefix(callee.Pkg, served.Modules[0])
}

// answersOfUpstream returns the errors that a stands for, if it is that of an RPC which the program serves, and otherwise a.
func (w *walk) answersOfUpstream(a *value.Atom) *value.Value {
	if a.Kind() != value.Opaque || a.Source() != value.FromRPC || a.From().Callee == nil {
		return a.Value()
	}
	errs := w.interp.listing.upstream(a.From().Callee)
	if errs == nil {
		return a.Value()
	}
	return w.dom.Map(errs, func(err *value.Atom) *value.Value { return w.dom.Rewrap(err, a).Value() })
}

// A tableLoop is a loop over a list whose rows are all known, and tell errors or codes apart. A trail goes through it once
// for each row, so that the columns stay together:
//
//	for _, row := range answers {
//		if errors.Is(err, row.err) {
//			write(w, row.status, row.code)
type tableLoop struct {
	element *ir.Instr // takes the address of the row
	rows    int
}

// tableLoopAt returns the loop that a block heads, if it is one over a table.
func (w *walk) tableLoopAt(b int32) (loop tableLoop, ok bool) {
	head := &w.fn.Blocks[b]
	if len(head.Succs) != 2 || slices.Max(append(head.Preds[:len(head.Preds):len(head.Preds)], -1)) < b {
		return loop, false
	}
	body := w.fn.Blocks[head.Succs[0]].Instrs
	i := slices.IndexFunc(body, func(in ir.Instr) bool { return in.Op == ir.ElemRef })
	if i < 0 || body[i].Index == ir.Keys || body[i].Args[0].Reg < 0 || w.fn.Born[body[i].Args[0].Reg] >= b {
		return loop, false
	}
	table := w.read(body[i].Args[0].Reg).Single()
	if table == nil || table.Kind() != value.Object || table.Has(value.Open) || table.Contents()&(value.HasError|value.HasCode) == 0 {
		return loop, false
	}
	rows := len(table.Fields().All())
	for n := range rows {
		if table.Fields().Get(w.prog.Numbered(n)) == nil {
			return loop, false
		}
	}
	return tableLoop{&body[i], rows}, true
}

// A row is the one of a table that a trail is at.
type row struct {
	element *ir.Instr
	number  int
}

// goRound takes a trail from the head of a loop over a table to its next row, or out of the loop.
func (w *walk) goRound(t *trail, head *ir.Block, loop tableLoop) {
	next := row{element: loop.element}
	if t.row.element == loop.element {
		next.number = t.row.number + 1
	}
	if next.number == loop.rows {
		t.row = row{}
		w.arrive(t, head.Succs[1])
		return
	}
	t.row, w.hasGoneRound = next, true
	w.arrive(t, head.Succs[0])
}
