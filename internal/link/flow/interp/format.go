package interp

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A piece is one argument of a call that prints or sends its arguments.
type piece struct {
	op    ir.Operand
	role  framework.Role
	style Style
	raw   *value.Value
	cause *value.Value // set where the argument is wrapped, not printed
}

// Style is how a value becomes text.
type Style uint8

const (
	Plainly Style = iota
	Verbosely
	Encoded
	Templated
	Unprinted // %T, %p and the like
)

// pieces returns the arguments from index from on that become text.
func (f *Frame) pieces(m *modelled, from int) []piece {
	var pieces []piece
	for i := from; i < len(m.args); i++ {
		p := piece{op: m.ops[i], role: framework.Text, raw: m.args[i]}
		if i >= m.first {
			p.role = m.Role(i - m.first)
		}
		switch p.role {
		case framework.Format:
			return append(append(pieces, p), f.formatted(m, i)...)
		case framework.Encoded, framework.Details:
			p.style = Encoded
		case framework.Cause:
			p.cause = f.dom.ErrorsIn(p.raw)
		case framework.Rendered:
			p.style = Templated
		case framework.Text, framework.HeaderValue, framework.Reasons, framework.Reason:
		default:
			continue
		}
		pieces = append(pieces, p)
	}
	return pieces
}

// formatted returns the arguments after the format at index i, each in the style of its verb.
func (f *Frame) formatted(m *modelled, i int) []piece {
	var verbs []verb
	formats := f.dom.Filter(m.args[i], func(a *value.Atom) bool { return a.Kind() != value.Taint })
	if format := formats.Single(); format != nil && format.Kind() == value.String {
		verbs = parseVerbs(format.Text())
	}
	var pieces []piece
	add := func(n int, v *value.Value, op ir.Operand) {
		p := piece{op: op, role: framework.Format, raw: v}
		matched := false
		if n >= 0 && slices.ContainsFunc(verbs, func(v verb) bool { return v.indexed }) {
			p.style = Unprinted // fmt does not complain of arguments that such a format leaves out
		}
		for _, verb := range verbs {
			if verb.arg != n && n >= 0 {
				continue
			}
			if verb.wraps && v.Contents()&value.HasError != 0 {
				p.cause = f.dom.ErrorsIn(v)
			}
			if !matched || p.style == Unprinted || verb.style == Verbosely {
				p.style, matched = verb.style, true
			}
		}
		pieces = append(pieces, p)
	}
	for j := i + 1; j < len(m.args); j++ {
		if m.in.Mode&ir.Spread == 0 {
			add(j-i-1, m.args[j], m.ops[j])
			continue
		}
		for _, list := range m.args[j].Atoms() {
			if list.Kind() != value.Object || list.Has(value.Open) {
				add(-1, f.dom.Filter(list.Value(), func(a *value.Atom) bool { return a.Kind() != value.Object }), m.ops[j])
			}
			for _, e := range list.Fields().All() {
				n, err := strconv.Atoi(e.Field.Name)
				if err != nil {
					n = -1
				}
				add(n, e.Value, m.ops[j])
			}
		}
	}
	return pieces
}

type verb struct {
	arg     int
	style   Style
	wraps   bool
	indexed bool
}

func parseVerbs(format string) []verb {
	var verbs []verb
	arg := 0
	for {
		_, rest, found := strings.Cut(format, "%")
		end := strings.IndexFunc(rest, func(r rune) bool { return !strings.ContainsRune("+-# .*[]0123456789", r) })
		if !found || end < 0 {
			return verbs
		}
		options, letter := rest[:end], rest[end]
		if format = rest[end+1:]; letter == '%' {
			continue
		}
		arg += strings.Count(options, "*")
		if open := strings.LastIndexByte(options, '['); open >= 0 {
			index, _, _ := strings.Cut(options[open+1:], "]")
			n, _ := strconv.Atoi(index)
			arg = cmp.Or(n, 1) - 1
		}
		v := verb{arg: arg, wraps: letter == 'w', indexed: strings.Contains(options, "[")}
		switch {
		case letter == 'T' || letter == 'p' || letter == 't':
			v.style = Unprinted
		case letter == 'v' && strings.ContainsAny(options, "+#"):
			v.style = Verbosely
		}
		verbs = append(verbs, v)
		arg++
	}
}

func (f *Frame) textOfPiece(p piece) *value.Value {
	texts := f.Print(p.raw, p.style, p.op)
	if p.role != framework.Rendered {
		return texts
	}
	return f.dom.EachTaint(texts, false, func(a *value.Atom) *value.Value { return f.dom.Flagged(a, value.Rendered, 0).Value() })
}

func (f *Frame) joinPieces(pieces []piece) *value.Value {
	v := f.dom.AnyString
	for _, p := range pieces {
		v = f.dom.Join(v, f.textOfPiece(p))
	}
	return v
}
