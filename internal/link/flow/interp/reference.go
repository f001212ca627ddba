package interp

import (
	"regexp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file recognises the run-time values that a server error may carry: a request's id, the time and a retry delay.

// reference matches the names, on the wire or in a library, of what lets a client refer to a failure or try again.
var reference = regexp.MustCompile(`(?i)(req(uest)?|trace|span|correlation|incident|error|log)[-_ ]?id|\b(ref|reference|time|timestamp|ts|traceparent)\b|retry`)

// mostTraced bounds the steps that a value is followed back to see whether it is a reference.
const mostTraced = 5

func (f *Frame) namesReference(reg int32) bool {
	return reg < 0 && reference.MatchString(f.fn.Pkg.Flow.Consts[^reg].Text)
}

func (f *Frame) formatLabelsReference(c *call, callee *program.Callee) bool {
	return slices.ContainsFunc(c.ops, func(op ir.Operand) bool { return f.namesReference(op.Reg) }) && len(c.ops) <= int(callee.Params)+1
}

func (f *Frame) givesReference(reg int32, depth int) bool {
	return givesReference(f.prog, f.fn, reg, depth)
}

// givesReference reports whether a register of fn holds a request's id, a time or a delay, by where that comes from.
func givesReference(prog *program.Program, fn *program.Function, reg int32, depth int) bool {
	if reg < 0 {
		return reference.MatchString(fn.Pkg.Flow.Consts[^reg].Text)
	}
	def := fn.Defs[reg]
	if program.PackageOf(fn.TypeOf(reg).Name) == "time" || def == nil || depth == 0 {
		return program.PackageOf(fn.TypeOf(reg).Name) == "time"
	}
	if def.Op == ir.Call {
		callee := prog.Callee(fn.Pkg, def.Index)
		if callee.Func == nil && (framework.GivesReference(callee.Name) || !prog.IsOwn(callee.Pkg) && reference.MatchString(callee.ShortName())) {
			return true
		}
		if callee.Func != nil && returnsReference(prog, callee.Func, depth-1) {
			return true
		}
	}
	follows := def.Op == ir.Call || def.Op == ir.Assert || def.Op == ir.Phi
	return follows && slices.ContainsFunc(def.Args, func(arg ir.Operand) bool { return givesReference(prog, fn, arg.Reg, depth-1) })
}

func returnsReference(prog *program.Program, fn *program.Function, depth int) bool {
	prog.Prepare(fn)
	return fn.Size <= program.SmallSize && slices.ContainsFunc(fn.Blocks, func(b ir.Block) bool {
		return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool {
			return in.Op == ir.Return && len(in.Args) > 0 && givesReference(prog, fn, in.Args[0].Reg, depth)
		})
	})
}
