package coded

import (
	"net/http"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// A guesser gives the fields of one struct their roles by names, JSON keys and getters and, where those say nothing, by
// the constants that they are given. That is the fallback, for what answering code does not show.
type guesser struct {
	*Struct
	Fields
	inError bool // an error type has a field of this type
}

// guess returns the fallback for each struct, by its name.
func guess(structs []*Struct) map[string]*guesser {
	all := make(map[string]*guesser, len(structs))
	for _, s := range structs {
		all[s.Name] = &guesser{Struct: s}
	}
	for _, s := range structs {
		for _, field := range s.Fields {
			if inner := all[field.Type]; inner != nil && s.IsError {
				inner.inError = true
			}
		}
	}
	for _, g := range all {
		g.assignRoles(g.suppliedCode(all))
	}
	return all
}

// assignRoles takes the field that is seen to supply codes, if any, unless another that is named for them is given constants.
// One that is given none is numbered at run time.
func (g *guesser) assignRoles(supplied *decl.Field) {
	code := g.best(g.rateCode)
	if supplied != nil && (code == nil || len(g.Samples[code.Names[0]]) == 0) {
		code = supplied
	}
	g.Fields = g.around(code, nil)
	if code != supplied && !g.isCoded() {
		g.Code, g.CodeIsStatus = nil, false
	}
}

// around returns the roles of all fields, given that of the code, which may be nil, and that of the status, if it is known.
func (g *guesser) around(code, status *decl.Field) Fields {
	rest := &guesser{Struct: g.Struct, Fields: Fields{Code: code, Status: status}}
	if status == nil {
		rest.Status = rest.best(rest.rateStatus)
	}
	rest.Message = rest.best(rest.rateMessage)
	rest.Reference = rest.best(func(f *decl.Field) int { return rate(f, decl.String, naming.ReferenceField) })
	rest.CodeIsStatus = code != nil && rest.Status == nil && g.mostly(code, Sample.isStatus)
	return rest.Fields
}

// suppliedCode returns the field that is seen to supply the codes of failures, or nil.
// A country or a colour may be sent as a "code" too, so the struct must have to do with errors.
func (g *guesser) suppliedCode(all map[string]*guesser) *decl.Field {
	for _, s := range g.Supplies {
		i := slices.IndexFunc(g.Struct.Fields, func(f decl.Field) bool { return f.Names[0] == s.Field })
		if i < 0 || !g.mostly(&g.Struct.Fields[i], Sample.isIdentifier) {
			continue
		}
		encoded := all[s.Encodes]
		if g.IsError || g.hasStatusBeside(&g.Struct.Fields[i]) || encoded != nil && encoded.IsError {
			return &g.Struct.Fields[i]
		}
	}
	return nil
}

// best returns the field with no role yet that rates highest above 0, or nil.
func (g *guesser) best(rating func(*decl.Field) int) *decl.Field {
	var best *decl.Field
	top := 0
	for i := range g.Struct.Fields {
		if f := &g.Struct.Fields[i]; f.Op != decl.Unknown && f != g.Code && f != g.Status && f != g.Message && rating(f) > top {
			best, top = f, rating(f)
		}
	}
	return best
}

func rate(f *decl.Field, op decl.Op, byName func(string) naming.Strength) int {
	strength := naming.No
	for _, name := range f.Names {
		if f.Op == op {
			strength = max(strength, byName(name))
		}
	}
	return int(strength)
}

func (g *guesser) rateCode(f *decl.Field) int {
	strength := naming.Strength(rate(f, f.Op, naming.CodeField))
	const statusAsCode, byValues, byName = 1, 2, 3
	switch {
	case decl.IsProtocol(f.Type):
	case strength >= naming.Usual && g.mostly(f, Sample.isStatus):
		return statusAsCode
	case strength >= naming.Usual:
		return byName + int(strength)
	case g.mostly(f, Sample.isWide) && !naming.Quantity(f.Names[0]) && !strings.EqualFold(f.Names[0], "offset") && !strings.HasPrefix(f.Type, "time."):
		worded := slices.ContainsFunc(g.Struct.Fields, func(f decl.Field) bool { return rate(&f, decl.String, naming.MessageField) > 0 })
		measure := g.mostly(f, func(v Sample) bool { return naming.Quantity(naming.Local(v.Name)) })
		if g.hasStatusBeside(f) || !measure && (strength == naming.Weak || worded && len(g.Samples[f.Names[0]]) > 1) {
			return byValues
		}
	case strength == naming.Weak && g.IsError && g.hasStatusBeside(f) && g.mostly(f, Sample.isIdentifier):
		return byValues
	case g.IsError && naming.CodeField(naming.Local(f.Type)) >= naming.Usual && !g.mostly(f, Sample.isStatus),
		g.IsError && strength == naming.Weak && f.Op == decl.Int && f.Type != "" && g.hasStatusBeside(f):
		return byValues
	}
	return 0
}

func (g *guesser) hasStatusBeside(code *decl.Field) bool {
	return slices.ContainsFunc(g.Struct.Fields, func(f decl.Field) bool {
		return f.Names[0] != code.Names[0] && g.mostly(&f, Sample.isErrorStatus)
	})
}

func (g *guesser) rateStatus(f *decl.Field) int {
	strength := rate(f, decl.Int, naming.StatusField)
	switch {
	case strength == int(naming.Usual) && g.mostly(f, func(v Sample) bool { return v.Int < http.StatusContinue }):
		return 0 // The state of something.
	case strength == 0 && g.mostly(f, Sample.isErrorStatus) && !naming.Quantity(f.Names[0]):
		return 1
	}
	return strength
}

func (g *guesser) rateMessage(f *decl.Field) int {
	strength := rate(f, decl.String, naming.MessageField)
	if strength == 0 && g.Status != nil && g.mostly(f, Sample.isProse) && !naming.Private(f.Names[0]) {
		return 1
	}
	return 2 * strength
}

// isCoded tells an error, its description or the body of a response from a country, a coupon or anything else with a code.
func (g *guesser) isCoded() bool {
	if g.Code == nil || slices.Contains(naming.Words(naming.Local(g.Name)), "exit") {
		return false
	}
	named := rate(g.Code, g.Code.Op, naming.CodeField) >= int(naming.Usual)
	switch {
	case g.IsError, (g.inError || g.HasStatus) && named:
		return true
	case g.Status != nil && g.mostly(g.Status, Sample.isErrorStatus):
		return true
	case g.Message == nil:
		return false
	}
	return g.inError || named && (naming.OfFailure(naming.Local(g.Name)) && !naming.CodeType(naming.Local(g.Name)) ||
		g.Code.Op == decl.Int && rate(g.Message, decl.String, naming.MessageField) >= int(naming.Usual))
}
