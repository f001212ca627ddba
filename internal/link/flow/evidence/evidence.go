package evidence

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// Coded is the evidence that one type is coded.
type Coded struct {
	ToldApart program.Site // where answering code asks for the type
	// Code and Status name the field, or the method with (), that gives each. Either may be empty.
	Code, Status string
}

// partDepth is how far below an error a code may lie: in a part of it, or in a part of that.
const partDepth = 2

// candidate is an error type that is told apart.
type candidate struct {
	named   *program.Named
	at      program.Site
	fields  []*program.Field // its numbers and strings, and those of its parts, that answering code reads
	methods []ir.Method      // of its own, that answering code calls
}

type inference struct {
	prog    *program.Program
	region  *region
	byOwner map[string][]fieldRef
}

type fieldRef struct {
	pkg   *program.Package
	index int32
}

// Apply marks the coded types in prog, gives their fields their roles, and returns the evidence for each type.
// It must come before anything runs. What it has no evidence on keeps the role that its name gave it.
func Apply(prog *program.Program) map[*program.Named]Coded {
	in := &inference{prog: prog, region: findRegion(prog), byOwner: map[string][]fieldRef{}}
	candidates := in.candidates()
	if len(candidates) == 0 {
		return nil
	}
	in.indexFields()
	constants := map[*program.Field]*given{}
	for _, c := range candidates {
		in.gather(c, c.named, in.region.handed[c.named], partDepth)
		for _, field := range c.fields {
			constants[field] = new(given)
		}
	}
	constantsOf(prog, constants)
	found := map[*program.Named]Coded{}
	var coded []*program.Named
	for _, c := range candidates {
		if why := in.decide(c, constants); why.Code != "" || why.Status != "" {
			found[c.named], coded = why, append(coded, c.named)
		}
	}
	prog.MarkCoded(coded)
	return found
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

// gather adds to c what answering code reads of n, which is c's type or a part of it. encoded says that n may be
// given to an encoder, which reads every field that it shows.
func (in *inference) gather(c *candidate, n *program.Named, encoded bool, depth int) {
	if n.Decl != nil {
		for _, m := range n.Pkg.Flow.MethodSets[n.Decl.Methods] {
			if in.region.uses(n, m) && n == c.named {
				c.methods = append(c.methods, m)
			}
		}
	}
	var seen []*program.Field
	for _, ref := range in.byOwner[n.Name] {
		field := in.prog.Field(ref.pkg, ref.index)
		if slices.Contains(seen, field) {
			continue
		}
		seen = append(seen, field)
		shown := field.Tagged || encoded && !field.Hidden
		switch kind := field.Type.Kind; {
		case kind == ir.Int || kind == ir.String && field.Type.Traits&ir.Bytes == 0:
			if shown || in.region.read[field] {
				c.fields = append(c.fields, field)
			}
		case depth > 0:
			for _, part := range in.partsAt(ref) {
				in.gather(c, part, shown, depth-1)
			}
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

// decide gives the fields of c their roles, and returns which of its parts are its code and its status.
func (in *inference) decide(c *candidate, constants map[*program.Field]*given) Coded {
	why := Coded{ToldApart: c.at}
	if i := slices.IndexFunc(c.fields, func(f *program.Field) bool { return constants[f].isStatus() }); i >= 0 {
		why.Status = c.fields[i].Name
		// A status that is called the code stays that, as it is all that tells such errors apart.
		if c.fields[i].Role != ir.CodeRole {
			c.fields[i].Role = ir.StatusRole
		}
	}
	var code *program.Field
	for _, field := range c.fields {
		if in.strength(field, *constants[field], why.Status != "") > 0 && (code == nil || in.isSurer(field, code, constants)) {
			code = field
		}
	}
	if code != nil {
		why.Code = code.Name
		isOtherCode := func(f *program.Field) bool { return f != code && f.Role == ir.CodeRole && f.Owner == code.Owner }
		if !slices.ContainsFunc(c.fields, isOtherCode) {
			code.Role = ir.CodeRole
		}
		if code.Owner == c.named {
			c.named.CodeField = code
		}
	}
	for _, m := range c.methods {
		switch g := returnedBy(in.prog.Callee(c.named.Pkg, m.Callee).Func); {
		case g.isStatus() && why.Status == "":
			why.Status = m.Name + "()"
		case g.codes+g.words > 0 && g.prose == 0 && why.Code == "":
			why.Code = m.Name + "()"
		}
	}
	return why
}

func (g *given) isStatus() bool { return g.statuses > 0 && g.codes == 0 }

// strength rates a field as a code: 0 for none. Words such as not_found count only beside a status, since the name of a
// field that failed validation looks the same.
func (in *inference) strength(field *program.Field, g given, hasStatus bool) int {
	isEnumeration := field.Type.Name != "" && !in.prog.IsStandard(program.PackageOf(field.Type.Name))
	switch {
	case g.prose > 0 || g.isStatus():
		return 0
	case isEnumeration:
		return 1 + g.codes + g.words + g.statuses
	case hasStatus:
		return g.codes + g.words
	}
	return g.codes
}

// isSurer reports whether a is more likely the code than b: it is given more constants that look like codes.
func (in *inference) isSurer(a, b *program.Field, constants map[*program.Field]*given) bool {
	return in.strength(a, *constants[a], true) > in.strength(b, *constants[b], true)
}
