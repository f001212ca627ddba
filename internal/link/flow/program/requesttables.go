package program

import (
	"slices"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// IsRequestTable reports whether a field is a map or a list that its package only ever fills from a request, as an adapter
// does for its handlers:
//
//	return &Scope{Vars: mux.Vars(r), Query: r.URL.Query()}
func (p *Program) IsRequestTable(field *Field) bool {
	k := field.Owner.Pkg
	if p.requestTables[k] == nil {
		if p.requestTables == nil {
			p.requestTables = map[*Package]map[*Field]bool{}
		}
		p.requestTables[k] = p.findRequestTables(k)
	}
	return p.requestTables[k][field]
}

func (p *Program) findRequestTables(k *Package) map[*Field]bool {
	tables := map[*Field]bool{}
	if !slices.ContainsFunc(k.Flow.Types, func(t ir.Type) bool { return t.Traits&ir.Request != 0 }) {
		return tables
	}
	for _, fn := range k.Functions() {
		if !fn.IsHandWritten() {
			continue
		}
		p.Prepare(fn)
		for in := range fn.Instructions() {
			if in.Op != ir.Store || in.Args[0].Reg < 0 {
				continue
			}
			if ref := fn.Defs[in.Args[0].Reg]; ref != nil && ref.Op == ir.FieldRef {
				field := p.Field(k, ref.Index)
				soFar, isStored := tables[field]
				tables[field] = (soFar || !isStored) && p.isPartOfRequest(fn, in.Args[1].Reg)
			}
		}
	}
	return tables
}

// isPartOfRequest reports whether a register is a request, a field of one, or what a library takes out of it.
func (p *Program) isPartOfRequest(fn *Function, reg int32) bool {
	if reg < 0 {
		return false
	}
	t, def := fn.TypeOf(reg), fn.Defs[reg]
	switch {
	case t.Traits&ir.Request != 0:
		return !p.IsOwn(PackageOf(t.Name))
	case def == nil || len(def.Args) == 0 || t.Kind == ir.Any || t.Kind == ir.Interface:
		return false
	case def.Op == ir.Call:
		callee := p.Callee(fn.Pkg, def.Index)
		carries := framework.CarriesText(callee.Pkg, false) || framework.OfPackage(callee.Pkg) != nil
		return callee.Func == nil && carries && p.isPartOfRequest(fn, def.Args[0].Reg)
	}
	return (def.Op == ir.Load || def.Op == ir.FieldRef) && p.isPartOfRequest(fn, def.Args[0].Reg)
}
