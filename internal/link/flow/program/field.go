package program

import (
	"strconv"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// A Field is a field of a struct, a constant key of a map, a numbered argument, or any element of a list.
type Field struct {
	ID     uint32
	Name   string
	Owner  *Named
	Type   ir.Type
	Role   ir.Role
	Hidden bool
	Tagged bool
	Inline bool
	Keyed  bool // a key or a number
	Elem   bool
}

type fieldKey struct{ owner, name string }

func (p *Program) Field(k *Package, i int32) *Field {
	if k.fields == nil {
		k.fields = make([]*Field, len(k.Flow.Fields))
	}
	if k.fields[i] == nil {
		f := k.Flow.Fields[i]
		owner := p.NamedType(k, f.Owner)
		key := fieldKey{k.Flow.Types[f.Owner].Name, f.Name}
		if owner == nil {
			// Fields of unnamed structs are one field if they behave alike.
			key.owner = strconv.Itoa(int(f.Role)) + strconv.FormatBool(f.Hidden) + k.Flow.Types[f.Type].Name
		}
		k.fields[i] = p.fieldNamed(key, Field{
			Owner: owner, Type: k.Flow.Types[f.Type], Role: f.Role, Hidden: f.Hidden, Tagged: f.Tagged, Inline: f.Inline,
		})
	}
	return k.fields[i]
}

func (p *Program) fieldNamed(key fieldKey, f Field) *Field {
	if known := p.fields[key]; known != nil {
		return known
	}
	f.ID, f.Name = uint32(len(p.fields)), key.name
	p.fields[key] = &f
	return &f
}

// Key returns the field for a constant key of a map.
func (p *Program) Key(name string) *Field {
	key := fieldKey{"[]", name}
	if known := p.fields[key]; known != nil {
		return known
	}
	return p.fieldNamed(key, Field{Keyed: true, Role: naming.Role(name)})
}

// Numbered returns the field for a variadic argument or a captured variable.
func (p *Program) Numbered(i int) *Field { return p.Key(strconv.Itoa(i)) }

// ModelField returns a field of a framework's error.
func (p *Program) ModelField(n *Named, name string) *Field {
	f := Field{Owner: n, Hidden: name == n.Model.Cause, Type: ir.Type{Kind: ir.Any}}
	switch name {
	case n.Model.Code:
		f.Role = ir.CodeRole
	case n.Model.Message:
		f.Role = ir.MessageRole
	case n.Model.Cause:
		f.Type = ir.Type{Name: "error", Kind: ir.Interface, Traits: ir.Error}
	}
	return p.fieldNamed(fieldKey{"model " + n.Name, name}, f)
}

// TextField returns the field that stands for the text of an error whose type is a string.
func (p *Program) TextField(n *Named) *Field {
	return p.fieldNamed(fieldKey{"text of " + n.Name, "Error"}, Field{Owner: n, Type: ir.Type{Kind: ir.String}, Role: ir.MessageRole})
}
