package evidence

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// describe says which parts of c give its code and its status, and which are only tested.
func (in *inference) describe(c *candidate) Type {
	t := Type{Named: c.named, ToldApart: c.at}
	var supplied, tested []*program.Field
	for _, field := range c.fields {
		if !field.isShown && in.region.fields[field.Field].isOnlyTested() {
			tested, t.Tested = append(tested, field.Field), append(t.Tested, partOf(field.Field))
		} else {
			supplied, t.Supplied = append(supplied, field.Field), append(t.Supplied, field.Name)
		}
	}
	isStatus := func(f *program.Field) bool { return in.constants[f].isStatus() }
	if i := slices.IndexFunc(supplied, isStatus); i >= 0 {
		t.Status = partOf(supplied[i])
	}
	if code := in.codeAmong(supplied, t.Status.Name != ""); code != nil {
		t.Code = partOf(code)
	}
	// A driver's type for the states of its database is none of the program's enumerations.
	tested = slices.DeleteFunc(tested, func(f *program.Field) bool {
		return f.Type.Name != "" && in.prog.IsLibrary(program.PackageOf(f.Type.Name)) && in.constants[f].codes == 0
	})
	if kind := in.codeAmong(tested, t.Status.Name != ""); kind != nil {
		t.Kind = partOf(kind)
	} else if i := slices.IndexFunc(tested, isStatus); i >= 0 {
		t.Kind = partOf(tested[i])
	}
	for _, m := range c.methods {
		in.describeMethod(&t, m)
	}
	return t
}

func (in *inference) describeMethod(t *Type, m ir.Method) {
	part := Part{Owner: t.Named.Name, Name: m.Name, IsMethod: true}
	g := returnedBy(in.prog.Callee(t.Named.Pkg, m.Callee).Func)
	givesCodes := g.codes+g.words > 0 && g.prose == 0
	if in.region.resultOf(t.Named, m).isOnlyTested() {
		t.Tested = append(t.Tested, part)
		if givesCodes || g.isStatus() {
			t.Kind = cmp.Or(t.Kind, part)
		}
		return
	}
	t.Supplied = append(t.Supplied, m.Name)
	switch {
	case g.isStatus() && t.Status.Name == "":
		t.Status = part
	case givesCodes && t.Code.Name == "":
		t.Code = part
	}
}

// codeAmong returns the field that is given most constants that look like codes, or nil.
func (in *inference) codeAmong(fields []*program.Field, hasStatus bool) (code *program.Field) {
	for _, field := range fields {
		if in.strength(field, hasStatus) > 0 && (code == nil || in.strength(field, true) > in.strength(code, true)) {
			code = field
		}
	}
	return code
}

func (g *given) isStatus() bool { return g.statuses > 0 && g.codes == 0 }

// strength rates a field as a code: 0 for none. Words such as not_found count only beside a status, since the name of a
// field that failed validation looks the same.
func (in *inference) strength(field *program.Field, hasStatus bool) int {
	g := in.constants[field]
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
