package route

import (
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A thing is what a register holds while the set-up runs. nil stands for one that is not known.
type thing interface{ isThing() }

type (
	// A constant is a number, a truth value, nil or a text. A text may have Unknown in it.
	constant ir.Const

	// A cell is a variable, a field or an element. A pointer is the cell that it points to.
	cell struct {
		content thing
		writes  int
	}

	// An object is a struct, a list or a map.
	object struct {
		typ      *program.Named // may be nil
		fields   map[*program.Field]*cell
		elements []*cell
		keys     []thing // of a map, one for each element
		// isOpen is set where code that was not followed may have filled it in.
		isOpen bool
		node   *node // where it is a library's router that was made with new
	}

	// A function is a function value.
	function struct {
		callee *program.Callee
		bound  []thing        // its receiver, or the variables that it has captured
		typ    *program.Named // set where its type has methods
		born   int
	}

	// A product is the result of a library's function that is not read, and that may be middleware or a handler.
	product struct {
		name, label string // of that function
		args        []thing
	}

	// A wrapped handler is one that a library has put something before: middleware, or the stripping of a prefix.
	wrapped struct {
		inner thing
		by    *product // nil where it only strips
		strip string
	}

	// An option holds arguments for a later call to apply.
	option struct {
		framework.Routing
		args []thing
	}

	// A variable is the package variable with this name, which holds an error. Its value is for the flow to know.
	variable string

	// nextHandler stands for the rest of the chain, while middleware is looked at on its own.
	nextHandler struct{}
)

func (constant) isThing()    {}
func (*cell) isThing()       {}
func (*object) isThing()     {}
func (*function) isThing()   {}
func (*product) isThing()    {}
func (*wrapped) isThing()    {}
func (*option) isThing()     {}
func (*node) isThing()       {}
func (variable) isThing()    {}
func (nextHandler) isThing() {}

var zero = constant{Kind: ir.Zero}

func textOf(s string) constant {
	if s == "" {
		return zero
	}
	return constant{Kind: ir.Text, Text: s}
}

func truth(holds bool) constant {
	if holds {
		return constant{Kind: ir.True}
	}
	return zero
}

// spell returns the text that t is, with Unknown for what is not known.
func spell(t thing) string {
	switch c, _ := t.(constant); {
	case c.Kind == ir.Zero:
		return ""
	case c.Kind == ir.Text && c.Text != "":
		return c.Text
	}
	return Unknown
}

// isExact reports whether c is known in full.
func (c constant) isExact() bool {
	return c.Kind != ir.Text || c.Text != "" && !strings.Contains(c.Text, Unknown)
}

// pointee returns what t points to, through any number of pointers.
func pointee(t thing) thing {
	const mostPointers = 4
	for range mostPointers {
		c, isPointer := t.(*cell)
		if !isPointer {
			return t
		}
		t = c.content
	}
	return nil
}

// items returns the elements of a list, at any depth, or else t itself. nil, as a list, has none.
func items(t thing) (all []thing) {
	list, isObject := pointee(t).(*object)
	switch {
	case t == zero:
		return nil
	case !isObject || len(list.fields) > 0 || list.typ != nil && list.typ.Kind != ir.List:
		return []thing{t}
	}
	for _, element := range list.elements {
		if pointee(element.content) != thing(list) {
			all = append(all, items(element.content)...)
		}
	}
	return all
}

func listOf(all []thing) *object {
	list := new(object)
	for _, t := range all {
		list.elements = append(list.elements, &cell{content: t, writes: 1})
	}
	return list
}

// sortedFields returns the fields of o that have been given a cell, in a fixed order.
func (o *object) sortedFields() []*program.Field {
	return slices.SortedFunc(maps.Keys(o.fields), func(a, b *program.Field) int { return strings.Compare(a.Name, b.Name) })
}

// named returns what is in the field with a name, or nil. o may be nil.
func (o *object) named(name string) thing {
	if o == nil {
		return nil
	}
	for field, c := range o.fields {
		if field.Name == name {
			return c.content
		}
	}
	return nil
}

// structAt returns the struct that t is or points to, or nil.
func structAt(t thing) *object {
	o, _ := pointee(t).(*object)
	return o
}

// copied returns a struct as an assignment copies it.
func copied(t thing) thing {
	o, isObject := t.(*object)
	if !isObject {
		return t
	}
	twin := &object{typ: o.typ, fields: make(map[*program.Field]*cell, len(o.fields)), isOpen: o.isOpen, node: o.node}
	for field, c := range o.fields {
		twin.fields[field] = new(*c)
		if field.Type.Kind == ir.Struct && field.Type.Traits&ir.Pointer == 0 {
			twin.fields[field].content = copied(c.content)
		}
	}
	return twin
}

// either returns one thing for two that a register may hold. Of two handlers or lists the later is kept, since a
// branch of the set-up mostly adds to what was there.
func either(earlier, later thing) thing {
	a, isEarlierConstant := earlier.(constant)
	b, isLaterConstant := later.(constant)
	switch {
	case isEarlierConstant && isLaterConstant && a == b:
		return a
	case later != nil && !isLaterConstant:
		return later
	case !isEarlierConstant:
		return earlier
	}
	return nil
}

// forget takes the constants out of what t points to, since code that is not followed may have changed them.
func forget(t thing, depth int) {
	c, isPointer := t.(*cell)
	if !isPointer || depth == 0 {
		return
	}
	switch content := c.content.(type) {
	case constant:
		c.content = nil
	case *cell:
		forget(content, depth-1)
	case *object:
		if content.isOpen {
			return
		}
		content.isOpen = true
		for _, field := range content.fields {
			forget(field, depth-1)
		}
	}
}
