package models

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// pieces returns the arguments from index from on that become text.
func (c call) pieces(from int) []interp.Piece {
	var pieces []interp.Piece
	for i := from; i < len(c.args); i++ {
		p := interp.Piece{Op: c.Operand(i), Role: framework.Text, Value: c.args[i]}
		if i >= c.First {
			p.Role = c.Role(i - c.First)
		}
		switch p.Role {
		case framework.Format:
			return append(append(pieces, p), c.formatted(i)...)
		case framework.Encoded, framework.Details:
			p.Style = interp.Encoded
		case framework.Cause:
			p.Cause = c.dom.ErrorsIn(p.Value)
		case framework.Rendered:
			p.Style = interp.Templated
		case framework.Text, framework.HeaderValue, framework.Reasons, framework.Reason:
		default:
			continue
		}
		pieces = append(pieces, p)
	}
	return pieces
}

// anyArgument stands for the number of an operand of a format, where that is not known.
const anyArgument = -1

// formatted returns the arguments after the format at index i, each in the style of its verb.
func (c call) formatted(i int) (pieces []interp.Piece) {
	var verbs []verb
	formats := c.dom.Filter(c.args[i], func(a *value.Atom) bool { return a.Kind() != value.Taint })
	if format := formats.Single(); format != nil && format.Kind() == value.String {
		verbs = parseVerbs(format.Text())
	}
	for j := i + 1; j < len(c.args); j++ {
		op := c.Operand(j)
		if !c.IsSpread() {
			pieces = append(pieces, c.operandOf(verbs, j-i-1, c.args[j], op))
			continue
		}
		for _, list := range c.args[j].Atoms() {
			if list.Kind() != value.Object {
				pieces = append(pieces, c.operandOf(verbs, anyArgument, list.Value(), op))
			}
			for _, e := range list.Fields().All() {
				n, err := strconv.Atoi(e.Field.Name)
				if err != nil {
					n = anyArgument
				}
				pieces = append(pieces, c.operandOf(verbs, n, e.Value, op))
			}
		}
	}
	return pieces
}

// operandOf returns v as operand number n of a format with some verbs.
func (c call) operandOf(verbs []verb, n int, v *value.Value, op ir.Operand) interp.Piece {
	p := interp.Piece{Op: op, Role: framework.Format, Value: v}
	if n != anyArgument && slices.ContainsFunc(verbs, func(v verb) bool { return v.indexed }) {
		p.Style = interp.Unprinted // fmt does not complain of arguments that such a format leaves out
	}
	isMatched := false
	for _, verb := range verbs {
		if verb.arg != n && n != anyArgument {
			continue
		}
		if verb.wraps && v.Contents()&value.HasError != 0 {
			p.Cause = c.dom.ErrorsIn(v)
		}
		if !isMatched || p.Style == interp.Unprinted || verb.style == interp.Verbosely {
			p.Style, isMatched = verb.style, true
		}
	}
	return p
}

func (c call) textOf(p interp.Piece) *value.Value { return c.Printer().PrintPiece(p) }

func (c call) textOfAll(pieces []interp.Piece) *value.Value {
	v := c.dom.AnyString
	for _, p := range pieces {
		v = c.dom.Join(v, c.textOf(p))
	}
	return v
}

// A verb is one of those in a format, with the number of its operand.
type verb struct {
	arg     int
	style   interp.Style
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
			v.style = interp.Unprinted
		case letter == 'v' && strings.ContainsAny(options, "+#"):
			v.style = interp.Verbosely
		}
		verbs = append(verbs, v)
		arg++
	}
}
