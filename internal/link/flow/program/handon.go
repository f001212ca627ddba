package program

import (
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// HandsOn reports whether in, an instruction of fn, runs the next handler: by Next or ServeHTTP, or as a function
// value that is given the request, or something that can stand for it.
func (p *Program) HandsOn(fn *Function, in *ir.Instr) bool {
	switch {
	case in.Mode&ir.Deferred != 0:
		return false
	case in.Op == ir.Call:
		c := &fn.Pkg.Flow.Callees[in.Index]
		return c.Method == "ServeHTTP" || c.Method == "Next" && (framework.OfPackage(c.Pkg) != nil || isContext(fn, in.Args[0]))
	case in.Op != ir.CallFunc:
		return false
	}
	if typ := &fn.Pkg.Flow.Types[in.Args[0].At]; typ.Traits&ir.Serves != 0 || framework.OfNext(typ.Name) != nil {
		return true
	}
	isGiven := in.Mode&ir.Adapted != 0 || in.Index > 0
	return isGiven && fn.TakesContext() && slices.ContainsFunc(in.Args[1:], func(arg ir.Operand) bool { return arg.Reg >= 0 && mayBeState(fn.TypeOf(arg.Reg)) })
}

func isContext(fn *Function, arg ir.Operand) bool {
	return arg.Reg >= 0 && fn.TypeOf(arg.Reg).Traits&ir.Serves != 0
}

// mayBeState reports whether a callee can leave something for its caller in an argument of the type t.
func mayBeState(t *ir.Type) bool {
	return t.Name != "" && t.Traits&ir.Error == 0 && (t.Traits&ir.Pointer != 0 || t.Kind == ir.Interface)
}

// RunsNext reports whether any instruction of fn runs the next handler.
func (p *Program) RunsNext(fn *Function) bool {
	p.Prepare(fn)
	return fn.handsOn
}

// MayRunNext reports whether fn runs the next handler, or gives its request to a function that may.
func (p *Program) MayRunNext(fn *Function) bool {
	p.Prepare(fn)
	if may, isKnown := p.mayRunNext[fn]; isKnown || !fn.Serves {
		return may
	}
	if p.mayRunNext == nil {
		p.mayRunNext = map[*Function]bool{}
	}
	p.mayRunNext[fn] = p.RunsNext(fn)
	for in := range fn.Instructions() {
		if in.Op == ir.Call && !p.mayRunNext[fn] {
			callee := p.Callee(fn.Pkg, in.Index).Func
			p.mayRunNext[fn] = callee != nil && p.MayRunNext(callee)
		}
	}
	return p.mayRunNext[fn]
}

// Aftermath is the part of a function that runs once the next handler has.
type Aftermath struct {
	HandOns []*ir.Instr
	Instrs  map[*ir.Instr]bool // those that follow one of them, and deferred calls
}

// AftermathOf returns what fn does after the next handler. It is empty if fn runs none.
func (p *Program) AftermathOf(fn *Function) *Aftermath {
	if known := p.aftermaths[fn]; known != nil {
		return known
	}
	p.Prepare(fn)
	after := &Aftermath{}
	if p.aftermaths == nil {
		p.aftermaths = map[*Function]*Aftermath{}
	}
	p.aftermaths[fn] = after
	var from []int32
	for b := range fn.Blocks {
		for i := range fn.Blocks[b].Instrs {
			if in := &fn.Blocks[b].Instrs[i]; p.HandsOn(fn, in) {
				after.HandOns, from = append(after.HandOns, in), append(from, int32(b))
			}
		}
	}
	if len(from) == 0 {
		return after
	}
	after.Instrs = map[*ir.Instr]bool{}
	for b := range fn.Blocks {
		follows := slices.ContainsFunc(from, func(handing int32) bool { return fn.LeadsTo(handing, int32(b)) })
		for i := range fn.Blocks[b].Instrs {
			in := &fn.Blocks[b].Instrs[i]
			if follows || in.Mode&ir.Deferred != 0 {
				after.Instrs[in] = true
			}
			follows = follows || slices.Contains(after.HandOns, in)
		}
	}
	return after
}
