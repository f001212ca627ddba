package program

import (
	"strconv"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/support/digest"
)

// A Field is a field of a struct, a constant key of a map, a numbered argument, or any element of a list.
type Field struct {
	Order uint64 // tells fields apart, and orders them by number or name
	Name  string
	Owner *Named
	Type  ir.Type
	// NamedType is the same as a named type, or nil. It is set once the program is sealed.
	NamedType *Named
	Role      ir.Role
	Hidden    bool
	Tagged    bool
	Inline    bool
	Keyed     bool // a key or a number
	Elem      bool

	home  string // the owner in its key
	print digest.Sum
}

type fieldKey struct{ owner, name string }

// These begin the owners in the keys of the fields that no struct declares.
const keysHome, modelHome, textHome = "[]", "model ", "text of "

// order returns a number that begins with the field's own, or with the first letters of its name.
func (key fieldKey) order() uint64 {
	const sumBits = 40
	lead := Alphabetical(key.name, (64-sumBits)/8)
	if key.owner == keysHome {
		if n, err := strconv.ParseUint(key.name, 10, 21); err == nil {
			lead = n
		}
	}
	return lead<<sumBits | uint64(digest.Sum(0).Text(key.owner).Text(key.name))>>(64-sumBits)
}

// Alphabetical returns the first n bytes of text as a number, which orders texts as far as those do.
func Alphabetical(text string, n int) (lead uint64) {
	for i := range n {
		if lead <<= 8; i < len(text) {
			lead |= uint64(text[i])
		}
	}
	return lead
}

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
	made := new(f)
	made.Order, made.home, made.Name = key.order(), key.owner, key.name
	p.fields[key] = made
	if made.Owner != nil {
		made.Owner.fields = append(made.Owner.fields, made)
	}
	return made
}

// Key returns the field for a constant key of a map.
func (p *Program) Key(name string) *Field {
	key := fieldKey{keysHome, name}
	if known := p.fields[key]; known != nil {
		return known
	}
	return p.fieldNamed(key, Field{Keyed: true, Role: naming.Role(name)})
}

// Numbered returns the field for a variadic argument or a captured variable.
func (p *Program) Numbered(i int) *Field {
	for len(p.numbered) <= i {
		p.numbered = append(p.numbered, p.Key(strconv.Itoa(len(p.numbered))))
	}
	return p.numbered[i]
}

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
	return p.fieldNamed(fieldKey{modelHome + n.Name, name}, f)
}

// TextField returns the field that stands for the text of an error whose type is a string.
func (p *Program) TextField(n *Named) *Field {
	return p.fieldNamed(fieldKey{textHome + n.Name, "Error"}, Field{Owner: n, Type: ir.Type{Kind: ir.String}, Role: ir.MessageRole})
}
