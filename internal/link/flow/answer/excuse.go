package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// failedCalls returns the calls whose failure leads to the instruction in.
func (g *graph) failedCalls(in *ir.Instr) (calls []*ir.Instr) {
	for _, err := range g.failures(g.points[in].block) {
		calls = append(calls, g.makers(err)...)
	}
	return slices.DeleteFunc(calls, func(maker *ir.Instr) bool { return !isCall(maker) })
}

// followsFailedWrite reports whether in is there for a write that fails. Nothing has been sent then, or the client is gone.
func (s *Study) followsFailedWrite(c *course, in *ir.Instr) bool {
	return slices.ContainsFunc(c.failedCalls(in), func(call *ir.Instr) bool {
		if acts := c.at[call]; len(acts) > 0 {
			return slices.ContainsFunc(acts, func(a *interp.Act) bool { return s.deedsOf(a)&writes != 0 && !reportsRefusal(a) })
		}
		return s.isLibraryWrite(c.graph, call, 3)
	})
}

// reportsRefusal reports whether a is a helper that refuses the request, and then says so with an error of its own.
func reportsRefusal(a *interp.Act) bool {
	if a.Kind != interp.Calls || !a.To.Func.ReturnsError() || len(a.To.Out().Results) == 0 || a.To.FinalStatus() == nil {
		return false
	}
	isSuccess := func(status *value.Atom) bool {
		return status.Kind() != value.Unset && (!status.IsExact() || status.Lo() < 400)
	}
	mayBeOfWrite := func(err *value.Atom) bool {
		return err.Kind() != value.Zero && !err.IsFrom(value.FromConstructor, value.FromInput)
	}
	errs := a.To.Out().Results[len(a.To.Out().Results)-1]
	return !slices.ContainsFunc(a.To.FinalStatus().Atoms(), isSuccess) && !slices.ContainsFunc(errs.Atoms(), mayBeOfWrite)
}

// isLibraryWrite reports whether a library's function is given the response, or something that one made from it
// within depth calls, such as an archive's writer.
func (s *Study) isLibraryWrite(g *graph, call *ir.Instr, depth int) bool {
	if call.Op != ir.Call || depth == 0 {
		return false
	}
	callee := s.prog.Callee(g.Pkg, call.Index)
	if callee.Func != nil || framework.OfPackage(callee.Pkg) != nil || callee.Name == "net/http.MaxBytesReader" {
		return false
	}
	return g.isGiven(call, ir.Writer) || slices.ContainsFunc(call.Args, func(arg ir.Operand) bool {
		return slices.ContainsFunc(g.makers(arg.Reg), func(maker *ir.Instr) bool { return s.isLibraryWrite(g, maker, depth-1) })
	})
}

// followsFailedEncoding reports whether in is there for a body that cannot be encoded. To the callers of a helper that
// encodes and writes, that is a failed write.
func (s *Study) followsFailedEncoding(c *course, in *ir.Instr) bool {
	return slices.ContainsFunc(c.failedCalls(in), func(call *ir.Instr) bool {
		if call.Op != ir.Call {
			return false
		}
		model := s.prog.Callee(c.Pkg, call.Index).Model
		return model.Row != nil && (model.Does == framework.Print || model.Does == framework.Write)
	})
}
