package doctree

import (
	"fmt"
	"strings"
	"unicode"
)

// A Value is something to add to a file: a Number, a String, a List or an Object.
type Value interface {
	// flow returns it in brackets, as JSON has it. With no margin, that is one line.
	flow(s style, margin string) string
}

type (
	// A Number is written as it is.
	Number string
	// A String is always written in double quotes, so that no parser takes it for anything else.
	String string
	// A List holds values that are no lists.
	List []Value
	// An Object keeps its fields in order.
	Object []Field
)

// A Field is a key with its value. The key is a word or a number.
type Field struct {
	Key   string
	Value Value
}

// style is how a file is laid out.
type style struct {
	isJSON bool
	step   string // one level of indentation
	quote  string // around a key that is a number
}

func (s style) key(key string) string {
	switch {
	case s.isJSON:
		return `"` + key + `": `
	case unicode.IsDigit(rune(key[0])):
		return s.quote + key + s.quote + ": "
	}
	return key + ": "
}

// deeper returns the margin one level further in. A margin is a line's end and the next line's indentation, or nothing.
func (s style) deeper(margin string) string {
	if margin == "" {
		return ""
	}
	return margin + s.step
}

// bracket writes parts between two brackets.
func (s style) bracket(opening string, parts []string, closing, margin string) string {
	inner := s.deeper(margin)
	return opening + inner + strings.Join(parts, separator(inner)) + margin + closing
}

func separator(margin string) string {
	if margin == "" {
		return ", "
	}
	return "," + margin
}

func (n Number) flow(style, string) string { return string(n) }

func (t String) flow(style, string) string { return t.Quoted() }

// Quoted uses only the escapes that JSON and YAML share.
func (t String) Quoted() string {
	var b strings.Builder
	for _, char := range t {
		switch {
		case char == '"' || char == '\\':
			b.WriteString(`\` + string(char))
		case char == '\n':
			b.WriteString(`\n`)
		case char <= 0xFFFF && !unicode.IsGraphic(char):
			fmt.Fprintf(&b, `\u%04x`, char)
		default:
			b.WriteRune(char)
		}
	}
	return `"` + b.String() + `"`
}

func (l List) flow(s style, margin string) string {
	parts := make([]string, len(l))
	for i, item := range l {
		parts[i] = item.flow(s, s.deeper(margin))
	}
	return s.bracket("[", parts, "]", margin)
}

func (o Object) flow(s style, margin string) string {
	parts := make([]string, len(o))
	for i, field := range o {
		parts[i] = field.flow(s, s.deeper(margin))
	}
	return s.bracket("{", parts, "}", margin)
}

// flow returns a member of a mapping or, for a field with no key, an item of a sequence.
func (f Field) flow(s style, margin string) string {
	if f.Key == "" {
		return f.Value.flow(s, margin)
	}
	return s.key(f.Key) + f.Value.flow(s, margin)
}

// block is flow for YAML's indented style.
func (f Field) block(s style, margin string) string {
	var fields []Field
	switch v := f.Value.(type) {
	case Object:
		fields = v
	case List:
		for _, item := range v {
			fields = append(fields, Field{Value: item})
		}
	default:
		if f.Key == "" {
			return "- " + f.flow(s, "")
		}
		return f.flow(s, "")
	}
	head, inner := "- ", margin+"  "
	if f.Key != "" {
		inner = s.deeper(margin)
		head = strings.TrimSuffix(s.key(f.Key), " ") + inner
	}
	lines := make([]string, len(fields))
	for i, field := range fields {
		lines[i] = field.block(s, inner)
	}
	return head + strings.Join(lines, inner)
}
