package coded

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/evidence"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

type methodSet = []ir.Method

// Mark returns the IR of a package with the table's traits and roles in the place of those that names suggested.
// Summaries are shared, so it returns a copy if anything differs.
func (t *Table) Mark(shared *ir.Package) *ir.Package {
	types, fields := t.markTypes(shared), t.markFields(shared)
	if types == nil && fields == nil {
		return shared
	}
	marked := *shared
	if types != nil {
		marked.Types = types
	}
	if fields != nil {
		marked.Fields = fields
	}
	return &marked
}

// markTypes returns a package's types, or nil if none changes.
func (t *Table) markTypes(shared *ir.Package) (types []ir.Type) {
	for i := range shared.Types {
		typ := &shared.Types[i]
		traits := t.traitsOf(typ, shared.MethodSets[typ.Methods])
		if traits == typ.Traits {
			continue
		}
		if types == nil {
			types = slices.Clone(shared.Types)
		}
		types[i].Traits = traits
	}
	return types
}

func (t *Table) traitsOf(typ *ir.Type, methods methodSet) ir.Trait {
	if typ.Kind == ir.Interface {
		if t.tellsApart(methods) {
			return typ.Traits | ir.Coded
		}
		return typ.Traits
	}
	e := t.byName[typ.Name]
	if e == nil {
		return typ.Traits
	}
	switch code := cmp.Or(e.Code, e.Tested); {
	case e.Basis == OnlyTested:
		return typ.Traits &^ ir.Coded
	case e.Basis == ByNames:
		return typ.Traits | ir.Coded
	case code.IsField() && code.Owner == e.Name:
		return typ.Traits | ir.Coded | ir.Answered | ir.HoldsCode
	}
	return typ.Traits | ir.Coded | ir.Answered
}

// tellsApart reports whether an interface asks for something of its own, which a type that is coded on evidence has.
func (t *Table) tellsApart(wanted methodSet) bool {
	return slices.ContainsFunc(t.answers, func(has methodSet) bool { return program.HasAll(has, wanted) }) && program.HasOwnMethod(wanted)
}

// markFields returns a package's fields, or nil if none changes.
func (t *Table) markFields(shared *ir.Package) (fields []ir.Field) {
	for i := range shared.Fields {
		field := &shared.Fields[i]
		part := evidence.Part{Owner: shared.Types[field.Owner].Name, Name: field.Name}
		role := cmp.Or(t.roles[part], field.Role)
		if t.kinds[part] {
			role = ir.CodeRole
		}
		if role == field.Role {
			continue
		}
		if fields == nil {
			fields = slices.Clone(shared.Fields)
		}
		fields[i].Role = role
	}
	return fields
}
