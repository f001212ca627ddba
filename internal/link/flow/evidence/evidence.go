package evidence

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// Type is what answering code does with an error type that it tells apart.
type Type struct {
	Named     *program.Named
	ToldApart program.Site // where it asks for the type
	// Code and Status are the parts that it passes on, and that the program gives codes and statuses. Kind is one that
	// the program fills in the same way, and by which answering code only chooses what to do. Any may be zero.
	Code, Status, Kind Part
	// Supplied holds the names of the fields and methods whose values it may pass on, and Tested the parts that it only tests.
	Supplied []string
	Tested   []Part
}

// Part is a field or a method of an error, or a field of a struct that the error holds.
type Part struct {
	Owner, Name string // the owner as path.Name
	IsMethod    bool
}

// IsField reports whether p is a field, and so neither a method nor zero.
func (p Part) IsField() bool { return p.Name != "" && !p.IsMethod }

// String spells a part for people: Code, or Code() for a method.
func (p Part) String() string {
	if p.IsMethod {
		return p.Name + "()"
	}
	return p.Name
}

func partOf(field *program.Field) Part { return Part{Owner: field.Owner.Name, Name: field.Name} }

// partDepth is how far below an error a code may lie: in a part of it, or in a part of that.
const partDepth = 2

// candidate is an error type that is told apart.
type candidate struct {
	named   *program.Named
	at      program.Site
	fields  []candidateField // its numbers and strings, and those of its parts
	methods []ir.Method      // of its own, that answering code calls
}

type candidateField struct {
	*program.Field
	isShown bool           // an encoder may read it
	via     *program.Field // of the error, that holds the part which this is in; nil if there is none, or if that needs no reading
}

type inference struct {
	prog      *program.Program
	region    *region
	byOwner   map[string][]fieldRef
	getters   []getter
	constants map[*program.Field]*given
}

type fieldRef struct {
	pkg   *program.Package
	index int32
}

// A getter is a method that answering code calls, and that returns a field.
type getter struct {
	owner  *program.Named
	method ir.Method
	field  *program.Field
}

// Find returns the error types that the answering code of a program tells apart, in the order in which it does.
func Find(prog *program.Program) (found []Type) {
	in := &inference{prog: prog, region: findRegion(prog), byOwner: map[string][]fieldRef{}, constants: map[*program.Field]*given{}}
	candidates := in.candidates()
	if len(candidates) == 0 {
		return nil
	}
	in.indexFields()
	for _, c := range candidates {
		in.gather(c, c.named, in.region.handed[c.named], partDepth)
	}
	// Gathering adds methods to the region, so only now is it known what that does with each field.
	for _, g := range in.getters {
		useOf(in.region.fields, g.field).add(in.region.resultOf(g.owner, g.method))
	}
	for _, c := range candidates {
		c.fields = slices.DeleteFunc(c.fields, func(f candidateField) bool { return !in.isRead(f) })
		for _, field := range c.fields {
			in.constants[field.Field] = new(given)
		}
	}
	constantsOf(prog, in.constants)
	for _, c := range candidates {
		found = append(found, in.describe(c))
	}
	return found
}

// isRead reports whether answering code may get at a field by way of the error. That it reads the same field of a record
// which the error happens to hold is not enough.
func (in *inference) isRead(f candidateField) bool {
	reads := func(field *program.Field) bool { return useOf(in.region.fields, field).isRead }
	return (f.isShown || reads(f.Field)) && (f.via == nil || reads(f.via))
}

// candidates returns the error types that the region tells apart.
func (in *inference) candidates() (all []*candidate) {
	for _, t := range in.region.targets {
		types := []*program.Named{t.named}
		if t.methods != nil {
			types = in.prog.TypesWith(t.methods)
		}
		for _, n := range types {
			if n.Traits&ir.Error != 0 && !slices.ContainsFunc(all, func(c *candidate) bool { return c.named == n }) {
				all = append(all, &candidate{named: n, at: t.at})
			}
		}
	}
	return all
}

// indexFields lists the fields that any package mentions, by their owner.
func (in *inference) indexFields() {
	for _, k := range in.prog.Packages {
		for i, f := range k.Flow.Fields {
			if owner := k.Flow.Types[f.Owner].Name; owner != "" {
				in.byOwner[owner] = append(in.byOwner[owner], fieldRef{k, int32(i)})
			}
		}
	}
}

// gather adds to c the fields and methods of n, which is c's type or a part of it. encoded says that n may be
// given to an encoder, which reads every field that it shows.
func (in *inference) gather(c *candidate, n *program.Named, encoded bool, depth int) {
	in.gatherMethods(c, n)
	var seen []*program.Field
	for _, ref := range in.byOwner[n.Name] {
		field := in.prog.Field(ref.pkg, ref.index)
		if slices.Contains(seen, field) {
			continue
		}
		seen = append(seen, field)
		shown := field.Tagged || encoded && !field.Hidden
		switch {
		case isScalar(&field.Type):
			c.fields = append(c.fields, candidateField{Field: field, isShown: shown})
		case depth > 0:
			first := len(c.fields)
			for _, part := range in.partsAt(ref) {
				in.gather(c, part, shown, depth-1)
			}
			if n == c.named && !shown && !field.Inline {
				for i := first; i < len(c.fields); i++ {
					c.fields[i].via = field
				}
			}
		}
	}
}

func (in *inference) gatherMethods(c *candidate, n *program.Named) {
	if n.Decl == nil {
		return
	}
	for _, m := range n.Pkg.Flow.MethodSets[n.Decl.Methods] {
		if !in.region.uses(n, m) {
			continue
		}
		if n == c.named {
			c.methods = append(c.methods, m)
		}
		if field := in.region.fieldReturnedBy(in.prog.Callee(n.Pkg, m.Callee).Func); field != nil {
			in.getters = append(in.getters, getter{n, m, field})
		}
	}
}

// partsAt returns the types that a field may hold as a description of the failure, and not as its cause.
func (in *inference) partsAt(ref fieldRef) []*program.Named {
	flow := ref.pkg.Flow
	typ := flow.Fields[ref.index].Type
	switch t, n := flow.Types[typ], in.prog.NamedType(ref.pkg, typ); {
	case n == nil || n.Pkg == nil || t.Traits&ir.Serves != 0:
	case t.Kind == ir.Struct:
		return []*program.Named{n}
	case t.Kind == ir.Interface && program.HasOwnMethod(flow.MethodSets[t.Methods]):
		return in.prog.TypesWith(flow.MethodSets[t.Methods])
	}
	return nil
}
