package program

import (
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// IsHandWritten reports whether a finding may stand in fn: it is neither generated nor in a dependency.
func (fn *Function) IsHandWritten() bool { return fn != nil && fn.Pkg.Own && !fn.IsGenerated() }

// InForce returns the functions that a field or a variable may hold when the program runs. The default that a
// dependency or generated code puts there is left out where the project puts its own there, or hands one over.
func (p *Program) InForce(slot string) []StoredFunc {
	stored, known := p.inForce[slot]
	if known {
		return stored
	}
	stored = p.Wiring().Stored[slot]
	isDefault := func(s StoredFunc) bool {
		return s.Callee != nil && s.Callee.Func != nil && !s.Callee.Func.IsHandWritten()
	}
	if i := slices.IndexFunc(stored, isDefault); i >= 0 {
		isSettable := slices.ContainsFunc(stored, func(s StoredFunc) bool { return s.Callee == nil })
		switch rest := slices.DeleteFunc(slices.Clone(stored), isDefault); {
		case slices.ContainsFunc(rest, func(s StoredFunc) bool { return s.Callee != nil && s.Callee.Func.IsHandWritten() }):
			stored = rest
		case isSettable && !stored[i].Made:
			if given := p.replacementsOf(stored[i].Callee.Func); len(given) > 0 {
				stored = given
			}
		}
	}
	if p.inForce == nil {
		p.inForce = map[string][]StoredFunc{}
	}
	p.inForce[slot] = stored
	return stored
}

// replacementsOf returns the project's functions that are used as values and have the signature of an error handler.
func (p *Program) replacementsOf(handler *Function) (found []StoredFunc) {
	if handler.Sig == 0 || len(handler.ErrorParams()) == 0 || len(handler.Results) == 1 && handler.Params == 1 && handler.ReturnsError() {
		return nil
	}
	for _, k := range p.Packages {
		for i := range k.Flow.Callees {
			if !k.Own || !k.Flow.Callees[i].Taken {
				continue
			}
			if c := p.Callee(k, int32(i)); c.Func.IsHandWritten() && c.Func.Sig == handler.Sig {
				found = append(found, StoredFunc{Callee: c})
			}
		}
	}
	return found
}

// KeepsInResponse reports whether fn, or a function that it hands parameter i to, stores it in a field of something
// that holds the response.
func (p *Program) KeepsInResponse(fn *Function, i int32) bool { return p.keeps(fn, i, mostHandedOn) }

// mostHandedOn bounds the calls that KeepsInResponse follows.
const mostHandedOn = 4

func (p *Program) keeps(fn *Function, param int32, depth int) bool {
	p.Prepare(fn)
	for in := range fn.Instructions() {
		at := slices.IndexFunc(in.Args, func(arg ir.Operand) bool { return arg.Reg == param })
		switch {
		case at < 0:
		case in.Op == ir.Store && at == 1 && in.Args[0].Reg >= 0:
			if ref := fn.Defs[in.Args[0].Reg]; ref != nil && ref.Op == ir.FieldRef && isContext(fn, ref.Args[0]) {
				return true
			}
		case in.Op == ir.Call && depth > 0:
			if callee := p.Callee(fn.Pkg, in.Index).Func; callee != nil && at < int(callee.Params) && p.keeps(callee, int32(at), depth-1) {
				return true
			}
		}
	}
	return false
}

// RecordsStatus reports whether a field is where the method WriteHeader of its struct puts the status.
func (p *Program) RecordsStatus(field *Field) bool {
	m := field.Owner.Method("WriteHeader")
	if m == nil {
		return false
	}
	fn := p.Callee(field.Owner.Pkg, m.Callee).Func
	if fn == nil || fn.Params != 2 {
		return false
	}
	p.Prepare(fn)
	for in := range fn.Instructions() {
		if in.Op != ir.Store || in.Args[1].Reg != 1 || in.Args[0].Reg < 0 {
			continue
		}
		if ref := fn.Defs[in.Args[0].Reg]; ref != nil && ref.Op == ir.FieldRef && p.Field(fn.Pkg, ref.Index) == field {
			return true
		}
	}
	return false
}

// TakesBody reports whether fn is a method of a request's context that takes a value of any type, as JSON does.
func (fn *Function) TakesBody() bool {
	return fn.Method && fn.TypeOf(0).Traits&ir.Serves != 0 && fn.TakesAny()
}

// operation is a method of an interface.
type operation struct {
	name string
	sig  uint64
}

// IsOperation reports whether fn is a method that generated code or a dependency calls, through an interface of its
// own, while it serves a request. What it is given beside a context.Context is then the request.
func (p *Program) IsOperation(fn *Function) bool {
	if !fn.Method || fn.Params < 3 || fn.TypeOf(1).Name != "context.Context" || !fn.IsHandWritten() {
		return false
	}
	return p.operations()[operation{fn.ShortName(), fn.Sig}]
}

func (p *Program) findOperations() map[operation]bool {
	operations := map[operation]bool{}
	for _, k := range p.Packages {
		for _, caller := range k.Functions() {
			if !caller.IsHandWritten() && caller.TakesContext() {
				caller.noteOperations(operations)
			}
		}
	}
	return operations
}

func (fn *Function) noteOperations(operations map[operation]bool) {
	flow := fn.Pkg.Flow
	for in := range fn.Instructions() {
		if in.Op != ir.Call || flow.Callees[in.Index].Iface == 0 || flow.Callees[in.Index].Pkg != fn.Pkg.Path {
			continue
		}
		callee := &flow.Callees[in.Index]
		for _, m := range flow.MethodSets[flow.Types[callee.Iface].Methods] {
			if m.Name == callee.Method {
				operations[operation{m.Name, m.Sig}] = true
			}
		}
	}
}
