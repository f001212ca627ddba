package answer

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// mostInputSteps bounds the instructions that a condition is followed back to the request.
const mostInputSteps = 6

// inputsOf names the parts of the request that a register is worked out from: fields, and what is asked for by a
// constant key. only says that nothing else goes into it but constants.
func (s *Study) inputsOf(g *graph, reg int32, depth int) (inputs []string, only bool) {
	def := g.def(reg)
	switch {
	case reg < 0:
		return nil, g.constant(reg).Kind != ir.Unknown
	case g.has(reg, ir.Request):
		return nil, true
	case def == nil || depth == 0:
		return nil, false
	}
	only = def.Op == ir.Compare || def.Op == ir.Not || def.Op == ir.Load || def.Op == ir.FieldRef
	isText := g.TypeOf(reg).Kind == ir.String
	if def.Op == ir.Load && g.isA(def.Args[0].Reg, ir.FieldRef) && isText {
		inputs = append(inputs, g.Pkg.Flow.Fields[g.def(def.Args[0].Reg).Index].Name)
	}
	if def.Op == ir.Call {
		callee := s.prog.Callee(g.Pkg, def.Index)
		// Of a framework's context, only texts are taken for parts of the request: a flag may be about the response.
		only = callee.Func == nil && callee.Model.Row == nil && (s.prog.IsStandard(callee.Pkg) || isText && g.isGiven(def, ir.Request))
		if key := g.constant(lastArgument(def)).Text; isText && key != "" && callee.Method != "" {
			inputs = append(inputs, strings.ToLower(key))
		}
	}
	for _, arg := range def.Args {
		more, pure := s.inputsOf(g, arg.Reg, depth-1)
		inputs, only = append(inputs, more...), only && pure
	}
	return inputs, only && !g.has(reg, ir.Writer)
}

func lastArgument(call *ir.Instr) int32 {
	if len(call.Args) == 0 {
		return ^0
	}
	return call.Args[len(call.Args)-1].Reg
}

// isOtherInput reports whether a condition tests only parts of the request that no branch before the call answer has looked at.
// It cannot then stand for the question whether that call was made.
func (s *Study) isOtherInput(g *graph, cond int32, answer *ir.Instr) bool {
	inputs, only := s.inputsOf(g, cond, mostInputSteps)
	isOther := only && len(inputs) > 0
	if !isOther {
		return false
	}
	leadsToAnswer := g.LeadingTo([]int32{g.points[answer].block})
	g.each(func(in *ir.Instr) {
		if isOther && in.Op == ir.If && leadsToAnswer[g.points[in].block] {
			earlier, _ := s.inputsOf(g, in.Args[0].Reg, mostInputSteps)
			isOther = !slices.ContainsFunc(earlier, func(input string) bool { return slices.Contains(inputs, input) })
		}
	})
	return isOther
}
