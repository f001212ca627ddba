package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file tells the functions that build a body from an error from those that take it apart for another purpose.

// builtFor is a function that builds something from an error, with a caller.
type builtFor struct{ builder, caller *program.Function }

// findWrittenBuilders notes in found which callers write what a builder gives them. It returns the builders that count
// as responders: those that are written by a function which is no responder itself, or that a framework may call.
func (s *survey) findWrittenBuilders(found *responders, contexts []*interp.Context) map[*program.Function]bool {
	builds, responds, counts := map[*program.Function]bool{}, map[*program.Function]bool{}, map[*program.Function]bool{}
	for _, key := range found.all {
		l := found.byParam[key]
		builds[key.Func], responds[key.Func] = l.builds, !l.builds
		// Its callers may be out of sight.
		counts[key.Func] = l.builds && (s.prog.Wiring().Taken[key.Func.Name] || key.Func.Exported && key.Func.Pkg.Own && !s.hasCallers(key.Func))
	}
	for _, c := range contexts {
		for _, edge := range c.Callees {
			pair := builtFor{edge.To.Func, c.Func}
			if _, known := found.written[pair]; known || !builds[pair.builder] || edge.Detached {
				continue
			}
			found.written[pair] = s.writesResultOf(c, pair.builder)
			counts[pair.builder] = counts[pair.builder] || found.written[pair] && !responds[c.Func]
		}
	}
	return counts
}

// writesResultOf reports whether something that is made from the results of builder goes, in the context c, to a call
// that writes the response, or is returned by a function that serves a request.
func (s *survey) writesResultOf(c *interp.Context, builder *program.Function) bool {
	fn := c.Func
	derived := make([]bool, len(fn.Regs))
	for in := range fn.Instructions() {
		uses := slices.ContainsFunc(in.Args, func(arg ir.Operand) bool { return arg.Reg >= 0 && derived[arg.Reg] })
		switch {
		case in.Op == ir.Call && s.prog.Callee(fn.Pkg, in.Index).Func == builder:
		case !uses, in.Op == ir.Merge && fn.TypeOf(in.Dst).Kind == ir.List: // a list holds the results of a batch
			continue
		case in.Op == ir.Return && (fn.Serves || s.prog.Wiring().Served[fn.Name] != nil), in.Op == ir.Call && s.writesAt(c, in):
			return true
		case in.Op == ir.Store:
			for place := in.Args[0].Reg; place >= 0; {
				derived[place] = true
				if def := fn.Defs[place]; def != nil && (def.Op == ir.FieldRef || def.Op == ir.ElemRef) {
					place = def.Args[0].Reg
				} else {
					break
				}
			}
		}
		for i := range int32(in.N) {
			derived[in.Dst+i] = true
		}
	}
	return false
}

// writesAt reports whether a call in the context c may write the response.
func (s *survey) writesAt(c *interp.Context, call *ir.Instr) bool {
	if row := s.prog.Callee(c.Func.Pkg, call.Index).Model.Row; row != nil {
		return c.Wrote && slices.Contains([]framework.Action{framework.Answer, framework.Page, framework.Stream, framework.Write}, row.Does)
	}
	return slices.ContainsFunc(c.Callees, func(edge interp.Edge) bool { return edge.From.Span == call.At && edge.To.Wrote })
}

// givesCodedValue reports whether fn turns any error into a value that is used as a coded one: the project declares
// variables or tables of that type, and has a function that writes one. That makes fn the project's wrapper, and what
// it is given has not left the handler.
func (s *survey) givesCodedValue(fn *program.Function, c *interp.Context) bool {
	t := fn.ResultType(0)
	if len(fn.Results) != 1 || t.Name == "" {
		return false
	}
	takesIt := func(edge interp.Edge) bool {
		writer := edge.To.Func
		return edge.To.Wrote && slices.ContainsFunc(writer.Regs[:writer.Params], func(typ int32) bool { return writer.Pkg.Flow.Types[typ].Name == t.Name })
	}
	init := s.prog.Function(fn.Pkg.Path, fn.Pkg.Path+".init")
	declares := init != nil && slices.ContainsFunc(init.Regs, func(typ int32) bool { return init.Pkg.Flow.Types[typ].Name == t.Name })
	return declares && slices.ContainsFunc(c.Callees, takesIt)
}
