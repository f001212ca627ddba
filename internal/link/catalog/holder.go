package catalog

import (
	"net/http"

	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// holder is a struct type, with the fields that the table of coded types gives each role.
type holder struct {
	*decl.Type
	unit *unit
	// statusOnly marks a type whose code is just an HTTP status.
	statusOnly bool

	code, status, message, reference *decl.Field
}

func (l *linker) takeRoles(table *coded.Table) {
	for name, h := range l.holders {
		fields := table.FieldsOf(name)
		h.code, h.status, h.message, h.reference = fields.Code, fields.Status, fields.Message, fields.Reference
		h.statusOnly = fields.CodeIsStatus
	}
}

// Structs returns the struct types that the summaries describe, each with the constants that declarations put in it.
func (e *Evaluation) Structs() (structs []*coded.Struct) {
	l, byName := e.linker, map[string]*coded.Struct{}
	for _, u := range l.units {
		for _, t := range u.Summary.Types {
			byName[t.Name] = &coded.Struct{Type: l.holders[t.Name].Type}
			structs = append(structs, byName[t.Name])
		}
	}
	for _, u := range l.units {
		for _, supply := range u.Summary.Supplies {
			if s := byName[supply.Type]; s != nil {
				s.Supplies = append(s.Supplies, supply)
			}
		}
	}
	for _, r := range l.roots {
		for _, v := range r.made {
			if s := byName[v.name]; s != nil {
				addSamples(s, v)
			}
		}
	}
	return structs
}

func addSamples(s *coded.Struct, made *value) {
	for i, item := range made.items {
		if item.is(decl.Int) && item.n != 0 || item.is(decl.String) && item.text != "" && !item.formatted {
			s.Add(made.fields[i], coded.Sample{IsInt: item.is(decl.Int), Int: item.n, Text: item.text, Name: item.name})
		}
	}
}

// get returns what the struct v has in a field, which may be nil.
func get(v *value, field *decl.Field) *value {
	if field == nil {
		return nil
	}
	if item := v.field(field.Names[0]); item != absent {
		return item
	}
	return nil
}

// codeOf returns the code that a struct holds, itself or in a struct within it, or nil.
func (l *linker) codeOf(v *value) *value {
	const levels = 3 // such as a wrapper, its error and that one's description
	return l.codeWithin(v, levels)
}

func (l *linker) codeWithin(v *value, levels int) *value {
	if !v.is(decl.Struct) || levels == 0 {
		return nil
	}
	if h := l.holders[v.name]; h != nil && get(v, h.code).isCode() {
		return get(v, h.code)
	}
	for _, item := range v.items {
		if code := l.codeWithin(item, levels-1); code != nil {
			return code
		}
	}
	return nil
}

func isStatusValue(v *value) bool { return v.is(decl.Int) && IsStatus(int(v.n)) }
func isWide(v *value) bool        { return v.is(decl.Int) && v.n >= minWide }
func isProse(v *value) bool       { return v.is(decl.String) && naming.Prose(v.text) }

func isErrorStatusValue(v *value) bool {
	return isStatusValue(v) && v.n >= http.StatusBadRequest && http.StatusText(int(v.n)) != ""
}
