package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// value is the outcome of an expression, and nil is an unknown one. A value never changes, and keeps its identity as it
// is passed around, so the code in a getter's result is the very one that was declared.
type value struct {
	op   decl.Op // Int, String, Struct, List, Global (a function) or Closure
	text string
	n    int64
	name string // the constant that it is, the type of a struct, or the function

	unit  *unit
	at    decl.Span
	root  *root // in whose own text it is written; nil where that is a function's body
	octal string

	inexact   bool   // a text with parts that are unknown
	formatted bool   // a text that has been through a format
	cutFrom   *value // the number whose leading digits it is

	fields []string
	items  []*value // the fields of a struct, the keys and elements of a list in turn, or what a closure has captured
	body   *decl.Expr
}

// absent stands for an optional argument that was not given.
var absent = &value{}

func (v *value) is(op decl.Op) bool { return v != nil && v.op == op }

// isCode reports whether v is of a kind that codes are.
func (v *value) isCode() bool { return v.is(decl.Int) || v.is(decl.String) && !v.inexact }

func (v *value) asCode() Value { return Value{Text: v.text, IsInt: v.op == decl.Int} }

func (v *value) pos() source.Pos { return v.unit.pos(v.at) }

func (v *value) field(name string) *value {
	if !v.is(decl.Struct) {
		return nil
	}
	if i := slices.Index(v.fields, name); i >= 0 {
		return v.items[i]
	}
	return nil
}

func (v *value) with(name string, item *value) *value {
	changed := *v
	changed.fields, changed.items = append([]string{name}, v.fields...), append([]*value{item}, v.items...)
	if i := slices.Index(v.fields, name); i >= 0 {
		changed.fields, changed.items = slices.Delete(changed.fields, i+1, i+2), slices.Delete(changed.items, i+1, i+2)
	}
	return &changed
}

// computed starts a value that stands where the first of the operands that is written in r does.
func computed(r *root, op decl.Op, operands ...*value) *value {
	v := &value{op: op}
	for _, operand := range slices.Backward(operands) {
		if operand == nil || operand == absent {
			continue
		}
		if v.root != r || operand.root == r {
			v.unit, v.at, v.root = operand.unit, operand.at, operand.root
		}
		if operand.octal != "" && operand.root == r {
			v.octal = operand.octal
		}
	}
	return v
}

func (v *value) setInt(n int64) *value {
	v.n, v.text = n, strconv.FormatInt(n, 10)
	return v
}

func arithmetic(r *root, op string, x, y *value) *value {
	if x.is(decl.String) || y.is(decl.String) {
		return format(r, []*value{{op: decl.String, text: "%s%s"}, x, y})
	}
	if !x.is(decl.Int) || !y.is(decl.Int) {
		return nil
	}
	v := computed(r, decl.Int, x, y)
	switch {
	case op == "+":
		return v.setInt(x.n + y.n)
	case op == "-":
		return v.setInt(x.n - y.n)
	case op == "*":
		return v.setInt(x.n * y.n)
	case op == "|":
		return v.setInt(x.n | y.n)
	case op == "&":
		return v.setInt(x.n & y.n)
	case op == "<<" && y.n >= 0:
		return v.setInt(x.n << y.n)
	case op == "%" && y.n != 0:
		return v.setInt(x.n % y.n)
	case op == "/" && y.n != 0:
		v.cutFrom = x
		return v.setInt(x.n / y.n)
	}
	return nil
}

func number(r *root, digits *value) *value {
	n, err := strconv.ParseInt(digits.textOrEmpty(), 10, 64)
	if err != nil || digits.inexact {
		return nil
	}
	return computed(r, decl.Int, digits).setInt(n)
}

func leading(r *root, x *value) *value {
	if !x.is(decl.Int) && (!x.isCode() || !x.asCode().HasPrefix()) {
		return nil
	}
	v := computed(r, decl.Int, x)
	v.cutFrom = x
	return v.setInt(int64(x.asCode().Prefix()))
}

// format works out fmt.Sprintf. Where an argument is unknown, it gives the text that was written with the declaration.
func format(r *root, args []*value) *value {
	operands := make([]any, 0, len(args))
	for _, arg := range args[1:] {
		switch {
		case arg.is(decl.Int):
			operands = append(operands, arg.n)
		case arg.is(decl.String) && !arg.inexact:
			operands = append(operands, arg.text)
		}
	}
	if args[0].is(decl.String) && len(operands) == len(args)-1 && !strings.Contains(args[0].text, "*") {
		v := computed(r, decl.String, args...)
		if v.text = fmt.Sprintf(args[0].text, operands...); len(v.text) <= maxFormatted {
			return v
		}
	}
	for _, arg := range args {
		if arg.is(decl.String) && arg.root == r {
			v := *arg
			v.inexact, v.formatted = true, arg == args[0]
			return &v
		}
	}
	return nil
}

// maxFormatted keeps helpers that double a text from growing it without end.
const maxFormatted = 1000
