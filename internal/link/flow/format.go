package flow

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A piece is one argument of a call that prints or sends its arguments.
type piece struct {
	op    ir.Operand
	role  framework.Role
	style style
	raw   *value
	cause *value // set where the argument is wrapped, not printed
}

// style is how a value becomes text.
type style uint8

const (
	plainly style = iota
	verbosely
	encoded
	templated
	unprinted // %T, %p and the like
)

// pieces returns the arguments from index from on that become text.
func (f *frame) pieces(m *modelled, from int) []piece {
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
			p.style = encoded
		case framework.Cause:
			p.cause = f.errorsIn(p.raw)
		case framework.Rendered:
			p.style = templated
		case framework.Text, framework.HeaderValue:
		default:
			continue
		}
		pieces = append(pieces, p)
	}
	return pieces
}

// formatted returns the arguments after the format at index i, each in the style of its verb.
func (f *frame) formatted(m *modelled, i int) []piece {
	var verbs []verb
	formats := f.only(m.args[i], func(a *atom) bool { return a.kind != text })
	if format := formats.single(); format != nil && format.kind == constant {
		verbs = parseVerbs(format.str)
	}
	var pieces []piece
	add := func(n int, v *value, op ir.Operand) {
		p := piece{op: op, role: framework.Format, raw: v}
		matched := false
		if n >= 0 && slices.ContainsFunc(verbs, func(v verb) bool { return v.indexed }) {
			p.style = unprinted // fmt does not complain of arguments that such a format leaves out
		}
		for _, verb := range verbs {
			if verb.arg != n && n >= 0 {
				continue
			}
			if verb.wraps && v.marks&hasError != 0 {
				p.cause = f.errorsIn(v)
			}
			if !matched || p.style == unprinted || verb.style == verbosely {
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
		for _, list := range m.args[j].atoms {
			if list.kind != object || list.has(open) {
				add(-1, f.only(list.alone, func(a *atom) bool { return a.kind != object }), m.ops[j])
			}
			for _, e := range list.fields.all() {
				n, err := strconv.Atoi(e.field.name)
				if err != nil {
					n = -1
				}
				add(n, e.value, m.ops[j])
			}
		}
	}
	return pieces
}

type verb struct {
	arg     int
	style   style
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
			v.style = unprinted
		case letter == 'v' && strings.ContainsAny(options, "+#"):
			v.style = verbosely
		}
		verbs = append(verbs, v)
		arg++
	}
}

func (f *frame) textOfPiece(p piece) *value {
	texts := f.print(p.raw, p.style, p.op)
	if p.role != framework.Rendered {
		return texts
	}
	return f.eachText(texts, false, func(a *atom) *value { return f.flagged(a, rendered, 0).alone })
}

func (f *frame) joinPieces(pieces []piece) *value {
	v := f.fixed
	for _, p := range pieces {
		v = f.join(v, f.textOfPiece(p))
	}
	return v
}
