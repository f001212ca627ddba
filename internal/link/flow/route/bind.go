package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// A binder turns what the set-up has made into the values that a request finds.
//
// Requests change things too. So it keeps functions and types, which say what a call runs, and of constants only those in
// captured variables that are written once.
type binder struct {
	dom     *value.Domain
	prog    *program.Program
	globals Globals
	next    []thing // these become the next handler
	known   map[nested]*value.Value
}

// nested is a thing with the levels that may still be taken from it.
type nested struct {
	what  thing
	depth int
}

// depthOfBinding bounds the levels of fields and captured variables.
const depthOfBinding = 4

func newBinder(dom *value.Domain, prog *program.Program, globals Globals) *binder {
	return &binder{dom: dom, prog: prog, globals: globals, known: map[nested]*value.Value{}}
}

// without returns a binder for which some targets are the next handler.
func (b *binder) without(inner []target) *binder {
	if len(inner) == 0 {
		return b
	}
	other := newBinder(b.dom, b.prog, b.globals)
	for _, t := range inner {
		other.next = append(other.next, t.what)
	}
	return other
}

func (b *binder) valueOf(t thing) *value.Value { return b.convert(t, depthOfBinding) }

// captured returns the value of a literal's captured variable i.
func (b *binder) captured(all []thing, i int) *value.Value { return b.variable(all, i, depthOfBinding) }

func (b *binder) variable(all []thing, i, depth int) *value.Value {
	if i >= len(all) {
		return b.dom.Top
	}
	if c, isCell := all[i].(*cell); isCell && c.writes == 1 {
		if k, isConstant := c.content.(constant); isConstant && k.isExact() {
			return b.constant(k)
		}
	}
	return b.convert(all[i], depth)
}

func (b *binder) constant(c constant) *value.Value {
	switch c.Kind {
	case ir.Zero:
		return b.dom.Zero
	case ir.True:
		return b.dom.True
	case ir.Integer:
		return b.dom.NewInteger(c.Int, c.Name).Value()
	}
	return b.dom.NewString(c.Text, c.Name).Value()
}

func (b *binder) convert(t thing, depth int) *value.Value {
	if t == (nextHandler{}) || t != nil && slices.Contains(b.next, t) {
		return b.dom.Next
	}
	if t == nil || depth == 0 {
		return b.dom.Top
	}
	key := nested{t, depth}
	if b.known[key] == nil {
		b.known[key] = b.dom.Top // for what holds itself
		b.known[key] = b.convertAnew(t, depth)
	}
	return b.known[key]
}

func (b *binder) convertAnew(t thing, depth int) *value.Value {
	switch t := t.(type) {
	case *cell:
		return b.convert(t.content, depth)
	case variable:
		return b.globals.Global(string(t))
	case *function:
		var flags value.Flags
		if t.callee.Method != "" && len(t.bound) == 1 {
			flags = value.Bound
		}
		a := b.dom.Retyped(b.dom.NewClosure(t.callee, flags), t.typ)
		for i := range t.bound {
			a = b.dom.WithField(a, b.prog.Numbered(i), b.variable(t.bound, i, depth-1))
		}
		return a.Value()
	case *object:
		return b.object(t, depth)
	}
	return b.dom.Top
}

func (b *binder) object(o *object, depth int) *value.Value {
	if o.typ != nil && (o.typ.Pkg == nil || o.typ.Traits&ir.Error != 0) || o.typ == nil && len(o.fields) == 0 {
		return b.dom.Top
	}
	a := b.dom.NewObject(o.typ, value.Open)
	for _, field := range o.sortedFields() {
		if v := b.convert(o.fields[field].content, depth-1); v != b.dom.Top {
			a = b.dom.WithField(a, field, v)
		}
	}
	return a.Value()
}
