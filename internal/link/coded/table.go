package coded

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/evidence"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// Table says what is coded in one program. It is safe for concurrent use.
type Table struct {
	errors  []*Error
	byName  map[string]*Error
	fields  map[string]Fields
	roles   map[evidence.Part]ir.Role // where the table knows better than the field's name
	kinds   map[evidence.Part]bool    // no codes, but the flow must keep errors apart by them as if they were
	answers []methodSet               // of the types that are coded on evidence
}

// Basis says why an error type is, or is not, coded.
type Basis int

// The bases.
const (
	ByNames    Basis = iota // coded: answering code shows nothing either way
	ByEvidence              // coded: answering code passes on its code or its status, or tests which of the program's own kinds it is
	OnlyTested              // not coded, whatever its names say
)

// Error is an error type that is coded, or that its names would have made so.
type Error struct {
	Name  string // as path.Name
	Pos   source.Pos
	Basis Basis
	// ToldApart is where answering code asks for the type. It is not valid where the basis is ByNames.
	ToldApart source.Pos
	// Code and Status are the parts that answering code is seen to pass on. Where it passes on no code, Tested is the part that
	// it tests in the place of one. Any may be zero.
	Code, Status, Tested evidence.Part
}

// Fields gives the field of a struct that plays each role. Any may be nil. The struct need not be an error: it may
// describe one, be the row of a registry, or be the body of a response.
type Fields struct {
	Code, Status, Message, Reference *decl.Field
	// CodeIsStatus marks a struct whose code is just an HTTP status.
	CodeIsStatus bool
}

// Decide returns the table of a program. shown is what its answering code shows, and structs holds all the struct types that its summaries describe.
func Decide(prog *program.Program, shown []evidence.Type, structs []*Struct) *Table {
	t := &Table{byName: map[string]*Error{}, fields: map[string]Fields{}, roles: map[evidence.Part]ir.Role{}, kinds: map[evidence.Part]bool{}}
	seen := map[string]evidence.Type{}
	for _, found := range shown {
		seen[found.Named.Name] = found
	}
	guesses := guess(structs)
	for _, k := range prog.Packages {
		for _, d := range k.Flow.Decls {
			if k.Flow.Types[d.Type].Traits&ir.Error != 0 {
				name := k.Flow.Types[d.Type].Name
				t.decideError(k, d, seen[name], guesses[name])
			}
		}
	}
	for _, s := range structs {
		t.decideFields(guesses[s.Name])
	}
	return t
}

// Errors returns the error types that are coded or only seem so, in the order of their packages.
func (t *Table) Errors() []*Error { return t.errors }

// FieldsOf returns the roles in a struct, given as path.Name.
func (t *Table) FieldsOf(name string) Fields { return t.fields[name] }

// decideError adds the row, if any, of a declared error type. seen is zero for one that is not told apart, and g is nil
// for one that has no fields to go by.
func (t *Table) decideError(k *program.Package, d ir.Decl, seen evidence.Type, g *guesser) {
	typ := k.Flow.Types[d.Type]
	e := &Error{Name: typ.Name, Pos: k.Pos(k.Flow.Spans.At(d.At))}
	looksCoded := typ.Traits&ir.Coded != 0 || g != nil && g.Code != nil
	switch tested := onlyTestedCode(seen, g); {
	case seen.Code.Name != "" || seen.Status.Name != "" || seen.Kind.Name != "":
		e.Basis, e.ToldApart, e.Code, e.Status = ByEvidence, seen.ToldApart.Pos(), seen.Code, seen.Status
		if e.Code.Name == "" {
			e.Tested = seen.Kind
		}
		t.answers = append(t.answers, k.Flow.MethodSets[d.Methods])
		t.takeRoles(e, seen.Supplied)
	case !looksCoded:
		return
	case tested.Name != "" && !givesStatus(k.Flow.MethodSets[d.Methods]):
		e.Basis, e.ToldApart, e.Tested = OnlyTested, seen.ToldApart.Pos(), tested
	}
	t.errors, t.byName[e.Name] = append(t.errors, e), e
}

// onlyTestedCode returns the part that makes a type look coded, if answering code only tests it, and passes on no other such part.
func onlyTestedCode(seen evidence.Type, g *guesser) evidence.Part {
	looksLikeCode := func(name string) bool {
		role := naming.Role(name)
		return role == ir.CodeRole || role == ir.StatusRole || naming.Kind(name) || g != nil && g.Code != nil && g.Code.Names[0] == name
	}
	i := slices.IndexFunc(seen.Tested, func(part evidence.Part) bool { return looksLikeCode(part.Name) })
	if i < 0 || slices.ContainsFunc(seen.Supplied, looksLikeCode) {
		return evidence.Part{}
	}
	return seen.Tested[i]
}

// givesStatus reports whether an error has a method that a framework may call for its status, out of sight.
func givesStatus(methods methodSet) bool {
	return slices.ContainsFunc(methods, func(m ir.Method) bool {
		return m.Name == framework.StatusMethod || naming.Role(m.Name) == ir.StatusRole
	})
}

// takeRoles gives the fields in which answering code finds a code and a status their roles. supplied names all that it passes on.
func (t *Table) takeRoles(e *Error, supplied []string) {
	// A status that is called the code stays that, as it is all that tells such errors apart.
	if e.Status.IsField() && naming.Role(e.Status.Name) != ir.CodeRole {
		t.roles[e.Status] = ir.StatusRole
	}
	// Of two fields that are passed on, the one that is named for it is the code.
	isOtherCode := func(name string) bool { return name != e.Code.Name && naming.Role(name) == ir.CodeRole }
	switch {
	case slices.ContainsFunc(supplied, isOtherCode):
	case e.Code.IsField():
		t.roles[e.Code] = ir.CodeRole
	case e.Tested.IsField() && naming.Role(e.Tested.Name) != ir.StatusRole:
		t.kinds[e.Tested] = true
	}
}

// decideFields gives the fields of a struct their roles: those from evidence, and for the rest what g makes of them.
func (t *Table) decideFields(g *guesser) {
	fields := g.Fields
	if e := t.byName[g.Name]; e != nil && e.Basis == OnlyTested {
		t.fields[g.Name] = g.around(nil, nil)
		return
	}
	if code := t.fieldWith(g, ir.CodeRole); code != nil && code != fields.Code {
		fields = g.around(code, nil)
	}
	if status := t.fieldWith(g, ir.StatusRole); status != nil && status != fields.Status && status != fields.Code {
		fields = g.around(fields.Code, status)
	}
	t.fields[g.Name] = fields
	if fields.Code != nil {
		code := evidence.Part{Owner: g.Name, Name: fields.Code.Names[0]}
		t.roles[code] = cmp.Or(t.roles[code], ir.CodeRole)
	}
}

// fieldWith returns the field of a struct to which evidence has given a role, or nil.
func (t *Table) fieldWith(g *guesser, role ir.Role) *decl.Field {
	for i, field := range g.Struct.Fields {
		if t.roles[evidence.Part{Owner: g.Name, Name: field.Names[0]}] == role {
			return &g.Struct.Fields[i]
		}
	}
	return nil
}
